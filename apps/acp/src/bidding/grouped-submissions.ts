import { randomUUID } from 'node:crypto';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { assertMayBid, complianceFaults, inWholeMw } from '#clearing';
import { instantOf, Refusal, sha256, type Bid } from '#domain';
import {
  actorOf,
  Batches,
  canonicalJsonOf,
  Draft,
  keyLockOf,
  queryOne,
  WritePath,
} from '#platform';
import type { QuickRequest } from '#platform';
import { Submission, type Acknowledgement } from './bid.dto';
import { BIDS_PATH } from './bidding.controller';
import { readRules, type KnownRules } from './known-rules';
import { SealedSets } from './sealed-sets';
import { SubmissionRecord } from './submission.entity';

/** A larger set would hold its rivals up. */
const MAX_GROUPED_BIDS = 200;
const MAX_AUCTIONS_KNOWN = 10;

/** A compliant set, and its row for `acp.keep_sets`. */
interface Checked {
  id: string;
  participant: string;
  bids: Bid[];
  bidsSha256: string;
  json: string;
}

function auctionOf({ params }: QuickRequest): string {
  return (params as { id: string }).id;
}

function isOrdinary({ body }: QuickRequest): boolean {
  const { bids } = (body ?? {}) as { bids?: unknown };
  return Array.isArray(bids) && bids.length > 0 && bids.length <= MAX_GROUPED_BIDS;
}

function check(rules: KnownRules, { caller, body, keyed }: QuickRequest): Checked | undefined {
  const participant = rules.bidders[caller.ownCode];
  if (!participant) return undefined;
  let bids: Bid[];
  try {
    assertMayBid(participant, rules.test);
    const draft = new Draft(Submission, body);
    const faults = complianceFaults(draft.sound.bids ?? [], { ...rules, participant });
    bids = draft.accept(faults).bids.map(inWholeMw);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
  const bidsJson = canonicalJsonOf(bids);
  const [id, bidsSha256] = [randomUUID(), sha256(bidsJson)];
  const rest = JSON.stringify({
    id,
    bidsSha256,
    participant: participant.code,
    mark: participant.mark,
    key: keyed?.idempotencyKey,
    keyLock: keyed && keyLockOf(keyed),
    requestSha256: keyed?.requestSha256,
    actor: actorOf(caller),
    channel: caller.origin?.channel,
  });
  return {
    id,
    participant: participant.code,
    bids,
    bidsSha256,
    json: `{"bids":${bidsJson},${rest.slice(1)}`,
  };
}

/**
 * Keeps the sets that arrive together with one statement and one commit. It only ever accepts:
 * whatever it leaves is judged alone by `BiddingService`, as if it had never been here.
 */
@Injectable()
export class GroupedSubmissions implements OnModuleInit {
  private readonly known = new Map<string, KnownRules>();
  private readonly groups = new Batches((requests: QuickRequest[], auction) =>
    this.keep(auction, requests),
  );

  constructor(
    private readonly database: DataSource,
    private readonly writes: WritePath,
    private readonly sets: SealedSets,
  ) {}

  onModuleInit(): void {
    this.writes.addQuickWay(`PUT ${BIDS_PATH}`, {
      attempt: async (request) => {
        const acknowledge =
          isOrdinary(request) && (await this.groups.add(request, auctionOf(request)));
        // Signed here, so that the next group is on its way to the database meanwhile.
        return acknowledge ? acknowledge() : undefined;
      },
      replay: (manager, request, stored) => this.replay(manager, request, stored),
    });
  }

  private async keep(
    auction: string,
    requests: QuickRequest[],
  ): Promise<((() => Acknowledgement) | undefined)[]> {
    const { manager } = this.database;
    const rules = this.known.get(auction) ?? (await readRules(manager, auction));
    this.known.delete(auction);
    const checked = requests.map((request) => rules && check(rules, request));
    const rows = checked.flatMap((set) => set?.json ?? []);
    if (!rules || rows.length === 0) return [];
    const { at, versions } = await queryOne<{ at: Date; versions: Record<string, number> | null }>(
      manager,
      'SELECT kept_at AS at, versions FROM acp.keep_sets($1, $2, $3)',
      [auction, rules.mark, `[${rows.join()}]`],
    );
    const answers = checked.map((set) => {
      const version = set && versions?.[set.participant];
      if (!set || version === undefined) return undefined;
      return () =>
        this.sets.acknowledge(
          { ...set, auction, version, receivedAt: instantOf(at) },
          set.bidsSha256,
        );
    });
    if (this.known.size >= MAX_AUCTIONS_KNOWN) this.known.clear();
    // Where one was left, the copy may be what is out of date.
    if (!answers.includes(undefined)) this.known.set(auction, rules);
    return answers;
  }

  /** The reply is not stored a second time, since the submission holds all of it. */
  private async replay(
    manager: EntityManager,
    request: QuickRequest,
    stored: object,
  ): Promise<object> {
    const { storedVersion: version } = stored as { storedVersion?: number };
    if (version === undefined) return stored;
    const where = { auction: auctionOf(request), participant: request.caller.ownCode, version };
    const set = await manager.findOneByOrFail<SubmissionRecord>(SubmissionRecord, where);
    // It puts each bid's fields back in the order of the first reply.
    return this.sets.acknowledge({ ...set, bids: set.bids.map(inWholeMw) });
  }
}
