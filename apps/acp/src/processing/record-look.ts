import type { Caller, WritePath } from '#platform';

/** Puts a look at the bids of a trade or capacity auction on the record. Await it before answering. */
export function recordLook(
  writes: WritePath,
  caller: Caller | undefined,
  auction: string,
  through: string,
): Promise<void> {
  return writes.run(caller, (write) => {
    write.record('auction.bids-viewed', { auction, through });
    return Promise.resolve();
  });
}
