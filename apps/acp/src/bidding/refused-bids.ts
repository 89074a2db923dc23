import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Refusal, REFUSALS, type RefusalCode } from '#domain';
import { isUnavailability, logFailure, RefusedRequests, WritePath, type Caller } from '#platform';

/** Every route that replaces or cancels a set. The dry runs beside them are POSTs. */
const SUBMITS = /^(PUT|DELETE) \/v1\/(capacity\/)?auctions\/:id\/bids(\/|$)/;
const AUCTION_ID = /^[\w.-]{1,100}$/;

/** Journals that a submission was refused, with the code and nothing of its bids. */
@Injectable()
export class RefusedBids implements OnModuleInit {
  constructor(
    private readonly requests: RefusedRequests,
    private readonly writes: WritePath,
  ) {}

  onModuleInit(): void {
    this.requests.watch(async ({ caller, method, routeOptions, params }, code) => {
      if (!caller || !SUBMITS.test(`${method} ${routeOptions.url}`)) return;
      await this.record(caller, (params as { id: string }).id, code);
    });
  }

  async during<Reply>(
    caller: Caller,
    auction: unknown,
    submit: () => Promise<Reply>,
  ): Promise<Reply> {
    try {
      return await submit();
    } catch (error) {
      if (error instanceof Refusal) await this.record(caller, auction, error.code);
      throw error;
    }
  }

  async record(caller: Caller, id: unknown, code: RefusalCode): Promise<void> {
    const { participant } = caller;
    // A flood must not cost a write each, and after a failure the outcome is unknown.
    if (participant === undefined || REFUSALS[code][0] >= 429) return;
    const auction = typeof id === 'string' && AUCTION_ID.test(id) ? id : null;
    await this.writes
      .run(caller, (write) => {
        write.record('bids.refused', { auction, participant, code }, { silent: true });
        return Promise.resolve();
      })
      // The refusal stands, and its sender should hear of it.
      .catch((error: unknown) => {
        if (!isUnavailability(error)) logFailure('Journalling a refusal', error);
      });
  }
}
