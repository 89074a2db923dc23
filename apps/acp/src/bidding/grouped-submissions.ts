import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Refusal, type Bid } from '#domain';
import { Clock, Draft, tryLock, WritePath, type Member } from '#platform';
import { AuctionRecord } from '../auctions/auction.entity';
import { statusOf } from '../auctions/lifecycle';
import { holdFreeBidders } from '../participants/participant.entity';
import { loadSettings } from '../settings/settings.entity';
import { admitSet, type BiddingRules } from './admit-set';
import { Submission } from './bid.dto';
import { BIDS_PATH } from './bidding.controller';
import { auctionLockOf, SealedSets, type AdmittedSet } from './sealed-sets';

/** A larger set would hold its rivals up. */
const MAX_GROUPED_BIDS = 200;

function admitted(rules: BiddingRules, body: unknown): AdmittedSet<Bid> | undefined {
  try {
    return admitSet(rules, new Draft(Submission, body));
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

function isSmall({ body }: Member): boolean {
  const { bids } = (body ?? {}) as { bids?: unknown };
  return Array.isArray(bids) && bids.length <= MAX_GROUPED_BIDS;
}

/** Keeps the sets that arrive together in one commit, under the locks and checks that each has alone. */
@Injectable()
export class GroupedSubmissions implements OnModuleInit {
  constructor(
    private readonly writes: WritePath,
    private readonly clock: Clock,
    private readonly sets: SealedSets,
  ) {}

  onModuleInit(): void {
    this.writes.group(`PUT ${BIDS_PATH}`, (manager, params, members) =>
      this.keep(manager, (params as { id: string }).id, members.filter(isSmall)),
    );
  }

  private async keep(
    manager: EntityManager,
    id: string,
    members: Member[],
  ): Promise<Map<Member, object>> {
    const none = new Map<Member, object>();
    if (members.length === 0 || !(await tryLock(manager, auctionLockOf(id), 'shared'))) return none;
    const bidders = await holdFreeBidders(
      manager,
      members.map(({ caller }) => caller.ownCode),
    );
    const auction = await manager.findOneBy(AuctionRecord, { id });
    const settings = await loadSettings(manager);
    const now = await this.clock.now(manager);
    if (!auction || statusOf({ auction, now }) !== 'open') return none;

    const sound = members.flatMap((member) => {
      const participant = bidders.get(member.caller.ownCode);
      const set = participant && admitted({ auction, now, settings, participant }, member.body);
      return set ? { member, write: member.write, set } : [];
    });
    const acknowledgements = await this.sets.keepAll(manager, sound);
    return new Map(sound.map(({ member }, index) => [member, acknowledgements[index] as object]));
  }
}
