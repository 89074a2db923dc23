import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { instantOf, msOf, organisationOfParticipant, pathOf, plusMinutes } from '#domain';
import type { Fault, Instant } from '#domain';
import { insertRows, type Draft, type Write } from '#platform';
import { standingSubmissions } from '../../bidding/submission.entity';
import { ParticipantRecord } from '../../participants/participant.entity';
import { loadTerms } from '../../rights';
import { AuctionBook, changeAuction } from '../auctions/auction-book';
import { offerOf } from '../auctions/capacity-auction.entity';
import type { CapacityAuctionAt } from '../auctions/lifecycle';
import { Offers } from '../auctions/offers';
import { lastMomentOf, shortfallFaults, unitFaults } from '../auctions/specification-rules';
import { withCeilings } from '../auctions/specification-rules';
import type { CapacityBid } from '../bidding/bid.dto';
import { defaultBidsIn } from '../bidding/default-bids';
import { commitCredit, creditLimitOf } from '../credit/credit-position';
import { holdCredit } from '../credit/credit.entity';
import { clearUnits, unitResultsOf, type Entrant } from './clear-units';
import { awardsOf, voidResult } from './provisional-result';
import { resultViewOf } from './result-views';
import type { BidderResult, CapacityResult, ResultCorrection } from './result.dto';
import { CapacityClearingRecord } from './result.entity';

const MINUTES_TO_FINALISE = 5;

/** Any submission, even an empty one, keeps a participant's default bids out. */
async function entrantsOf(
  manager: EntityManager,
  { auction, now }: CapacityAuctionAt,
): Promise<Entrant[]> {
  const submissions = await standingSubmissions<CapacityBid>(manager, auction.id);
  const submitted = new Map(submissions.map(({ participant, bids }) => [participant, bids]));
  const silent = (await manager.find(ParticipantRecord)).filter(({ code }) => !submitted.has(code));
  const sets = [...submitted, ...(await defaultBidsIn(manager, auction, silent))];
  const entrants: Entrant[] = [];
  for (const [participant, bids] of sets.sort(([a], [b]) => (a < b ? -1 : 1))) {
    if (bids.length === 0) continue;
    const creditLimit = await creditLimitOf(manager, participant, now);
    entrants.push({ participant, bids, creditLimit, byDefault: !submitted.has(participant) });
  }
  return entrants;
}

/** A late result shortens its contestation, so that it can be final before the gate. */
async function contestationEndOf(
  manager: EntityManager,
  { auction, now }: CapacityAuctionAt,
): Promise<Instant> {
  const lastMoment = lastMomentOf(auction, await loadTerms(manager, auction.interconnector));
  const ends = [
    plusMinutes(now, auction.contestationMinutes),
    plusMinutes(lastMoment, -MINUTES_TO_FINALISE),
  ];
  return instantOf(Math.max(msOf(now), Math.min(...ends.map(msOf))));
}

function tellOfDroppedBids(write: Write, auction: string, bidders: readonly BidderResult[]): void {
  for (const { participant, bids, creditLimit } of bidders) {
    const count = bids.filter(({ outcome }) => outcome === 'no-credit').length;
    if (count === 0) continue;
    const also = organisationOfParticipant(participant);
    write.record('capacity-bids.dropped', { auction, participant, count, creditLimit }, { also });
  }
}

async function exclusionFaults(manager: EntityManager, codes: string[] = []): Promise<Fault[]> {
  const known = (await manager.find(ParticipantRecord)).map(({ code }) => code);
  const fault = { code: 'unknown-participant', message: "must be a participant's code" };
  return codes.flatMap((code, index) =>
    known.includes(code) ? [] : [{ path: pathOf('excluded', index), ...fault }],
  );
}

@Injectable()
export class CapacityClearingService {
  constructor(
    private readonly book: AuctionBook,
    private readonly offers: Offers,
  ) {}

  async clear(write: Write, id: string): Promise<CapacityResult> {
    const at = await this.book.holdFor('clear it', write, id);
    return this.run(write, await this.offers.fix(write, at), null);
  }

  /** Clears again on corrected terms and today's credit, with a new contestation period. */
  async correct(write: Write, id: string, draft: Draft<ResultCorrection>): Promise<CapacityResult> {
    const held = await this.book.holdFor('correct its result', write, id);
    const given = draft.accept(await exclusionFaults(write.manager, draft.sound.excluded));
    const at = await voidResult(write, await this.offers.fix(write, held));
    const { auction } = at;
    let { units } = auction;
    if (given.offeredMw !== undefined || given.units) {
      const wanted = { ...auction, units: withCeilings(units, given) };
      const worked = (await this.offers.work(write, wanted)).units;
      draft.accept([...unitFaults(given, units), ...shortfallFaults(given, worked)]);
      const isCorrected = (start: Instant): boolean =>
        given.offeredMw !== undefined || Boolean(given.units?.some((u) => u.start === start));
      units = units.map((unit, index) => (isCorrected(unit.start) && worked[index]) || unit);
    }
    const change = { units, excluded: given.excluded ?? auction.excluded };
    return this.run(write, await changeAuction(write, at, change), given.reason);
  }

  private async run(
    write: Write,
    at: CapacityAuctionAt,
    reason: string | null,
  ): Promise<CapacityResult> {
    const { manager } = write;
    const { auction, now } = at;
    await holdCredit(manager);
    const { evidence, bidders } = clearUnits(auction, await entrantsOf(manager, at));
    const number = auction.clearings + 1;
    const clearing = { auction: auction.id, number, clearedAt: now, reason, evidence, bidders };
    await insertRows(manager, CapacityClearingRecord, [clearing]);
    await commitCredit(manager, awardsOf(auction, bidders));

    const contestationEnds = await contestationEndOf(manager, at);
    const results = unitResultsOf(auction, evidence);
    const cleared = await changeAuction(write, at, {
      clearings: number,
      results,
      contestationEnds,
    });
    tellOfDroppedBids(write, auction.id, bidders);
    write.record(
      'capacity-auction.provisional',
      { ...offerOf(auction), clearing: number, contestationEnds, ...(reason && { reason }) },
      { also: 'participants' },
    );
    return resultViewOf(cleared.auction, clearing);
  }
}
