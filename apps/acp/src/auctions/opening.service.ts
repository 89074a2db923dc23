import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { auctionIdAt, deadlineOf, openedLotOf, seedHashOf, timingFaults } from '#clearing';
import { Refusal, type Instant } from '#domain';
import { Clock, insertRows, KnownLinks, lock, type Draft, type Write } from '#platform';
import { assertMarketOn } from '../settings/settings.entity';
import { publish } from '../publication/publish';
import { noticeOf, staffViewOf } from './auction-views';
import type { Auction, Requirement } from './auction.dto';
import { AuctionRecord, fallbackFrom, type AuctionState } from './auction.entity';
import { deliveryFaults } from './requirement-rules';

/** Procurement Framework 6.10. A minute can see two openings, and the autumn hour comes twice. */
async function freeIdAt(manager: EntityManager, now: Instant): Promise<string> {
  const first = auctionIdAt(now);
  for (let count = 1; ; count += 1) {
    const id = count === 1 ? first : `${first}_${count}`;
    if (!(await manager.existsBy(AuctionRecord, { id }))) return id;
  }
}

/** Procurement Framework 6.7. A unique index holds the rule too; this names the auction. */
export async function assertNoneLive(manager: EntityManager): Promise<void> {
  const live = await manager.findOneBy(AuctionRecord, { state: 'live', test: false });
  if (live) throw new Refusal('auction-live', `Close or cancel auction ${live.id} first.`);
}

@Injectable()
export class OpeningService {
  constructor(private readonly clock: Clock) {}

  async open(write: Write, draft: Draft<Requirement>): Promise<Auction> {
    const { manager } = write;
    await assertMarketOn(manager, 'trade');
    await lock(manager, 'opening');
    const links = await KnownLinks.load(manager);
    const now = await this.clock.now(manager);
    const requirement = draft.accept([
      ...deliveryFaults('lots', draft.sound.lots, links),
      ...deliveryFaults('limits', draft.sound.limits, links),
      ...timingFaults(draft, now),
    ]);
    if (!requirement.test) await assertNoneLive(manager);

    const auction: AuctionState = {
      id: await freeIdAt(manager, now),
      test: requirement.test ?? false,
      state: 'live',
      openedAt: now,
      bidDeadline: deadlineOf(requirement, requirement.lots.length, now),
      gateClosure: requirement.gateClosure ?? null,
      shortWindowReason: requirement.shortWindowReason ?? null,
      seed: randomBytes(32).toString('hex'),
      lots: requirement.lots.map(openedLotOf),
      limits: requirement.limits ?? [],
      revision: 1,
      unsealed: false,
      reopened: false,
      fallback: requirement.fallbackReason ? fallbackFrom(now, requirement.fallbackReason) : null,
      endedAt: null,
      endReason: null,
    };
    await insertRows(manager, AuctionRecord, [auction]);
    await publish(write, { auction, now }, 'Opened');
    const opening = { ...noticeOf(auction), openedAt: now, seedHash: seedHashOf(auction.seed) };
    write.record('auction.opened', opening, { also: 'participants' });
    if (auction.fallback) {
      const notice = { auction: auction.id, reason: auction.fallback.reason };
      write.record('fallback.started', notice, { also: 'participants' });
    }
    if (requirement.shortWindowReason !== undefined) {
      const reason = requirement.shortWindowReason;
      write.record('auction.reason-recorded', { auction: auction.id, for: 'short-window', reason });
    }
    return staffViewOf({ auction, now });
  }
}
