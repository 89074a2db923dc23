/** Bids whose price and volume occur nowhere else, each known by how it was sent. */
export class Canaries {
  private readonly marks = new Map<string, RegExp>();

  plant(name: string) {
    const count = this.marks.size;
    // Above every port's number, and below the scene's lot. Each price loses to ASH's.
    const [thousands, units, pence] = [71 + (count % 17), 113 + 29 * count, 11 + 2 * count];
    const forms = `${thousands},?${units}|7,?${units}[.,]?${pence}`;
    this.marks.set(name, new RegExp(`(?<![\\w.])(${forms})(?!\\w)`));
    return { volumeMw: thousands * 1000 + units, price: `7${units}.${pence}` };
  }

  get names() {
    return [...this.marks.keys()];
  }

  in(text: string) {
    return this.names.filter((name) => this.marks.get(name).test(text));
  }
}
