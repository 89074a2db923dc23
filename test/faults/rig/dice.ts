import { createHash, randomInt } from 'node:crypto';

export const SEED = process.env.TIELINE_SEED || String(randomInt(2 ** 31));

/** One named stream of the seed's numbers, so that the timing of one user moves no other's. */
export class Dice {
  private thrown = 0;

  constructor(private readonly name: string) {}

  /** From 0, and below 1. */
  fraction() {
    this.thrown += 1;
    const digest = createHash('sha256').update(`${SEED} ${this.name} ${this.thrown}`).digest();
    return digest.readUInt32BE() / 2 ** 32;
  }

  below(limit: number) {
    return Math.floor(this.fraction() * limit);
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.below(items.length)];
  }

  /** So many cards, dealt from a pack that is shuffled again each time that it runs out. */
  deal<Item>(pack: readonly Item[], count: number) {
    const left: Item[] = [];
    return Array.from({ length: count }, () => {
      if (left.length === 0) left.push(...pack);
      return left.splice(this.below(left.length), 1)[0];
    });
  }
}
