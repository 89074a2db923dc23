/** The only source of chance in a run (mulberry32). */
export class Dice {
  constructor(private state: number) {}

  private next() {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  /** Both ends included. */
  between(least: number, most: number) {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  chance(probability: number) {
    return this.next() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  /** Mostly one that fits, so that a run gets somewhere, and sometimes any. */
  prefer<Item>(items: readonly Item[], fits: (item: Item) => unknown): Item {
    const fitting = items.filter(fits);
    return this.pick(fitting.length > 0 && this.chance(0.85) ? fitting : items);
  }

  weighted<Item>(items: readonly Item[], weightOf: (item: Item) => number): Item {
    const weights = items.map(weightOf);
    let left = this.next() * weights.reduce((total, weight) => total + weight, 0);
    return items[weights.findIndex((weight) => (left -= weight) < 0)];
  }

  times<Item>(least: number, most: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: this.between(least, most) }, (_, index) => make(index));
  }
}
