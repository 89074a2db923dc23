import { setImmediate as nextTurn } from 'node:timers/promises';

const MAX_BATCH = 256;
/** After this the next batch begins anyway, so that one dead connection does not hold everyone up. */
const PATIENCE_MS = 500;

interface Waiting<Item, Result> {
  item: Item;
  resolve: (result: Result | undefined) => void;
  reject: (error: unknown) => void;
}

/**
 * Does at once, for each name, whatever has come while its last batch was under way. Nothing waits
 * for a batch to fill, and nothing joins one that has begun, so no result is older than its request.
 */
export class Batches<Item, Result> {
  private readonly queues = new Map<string, Waiting<Item, Result>[]>();

  /** `work` gives its results in the order of its items. */
  constructor(
    private readonly work: (items: Item[], name: string) => Promise<(Result | undefined)[]>,
  ) {}

  add(item: Item, name = ''): Promise<Result | undefined> {
    return new Promise((resolve, reject) => {
      const waiting = { item, resolve, reject };
      const queue = this.queues.get(name);
      if (queue) queue.push(waiting);
      else void this.drain(name, [waiting]);
    });
  }

  private async drain(name: string, queue: Waiting<Item, Result>[]): Promise<void> {
    this.queues.set(name, queue);
    while (queue.length > 0) {
      // Lets in the others that arrived in the same turn.
      await nextTurn();
      let timer: NodeJS.Timeout | undefined;
      const patience = new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE_MS)));
      await Promise.race([this.settle(name, queue.splice(0, MAX_BATCH)), patience]);
      clearTimeout(timer);
    }
    this.queues.delete(name);
  }

  private async settle(name: string, batch: Waiting<Item, Result>[]): Promise<void> {
    try {
      const results = await this.work(
        batch.map(({ item }) => item),
        name,
      );
      batch.forEach(({ resolve }, index) => resolve(results[index]));
    } catch (error) {
      for (const { reject } of batch) reject(error);
    }
  }
}
