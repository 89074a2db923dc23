import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { cetMonthsOf, invalidValues, isBefore, Refusal } from '#domain';
import type { CapacityProduct, Interval } from '#domain';
import { Clock, insertRows, KnownLinks, lock, type Draft, type Write } from '#platform';
import { Allocations, loadTerms, type LinkTerms } from '../../rights';
import { assertMarketOn } from '../../settings/settings.entity';
import { holdCorridor, planOfMonth } from '../planning/plan.entity';
import { viewOf } from './auction-book';
import type { AuctionSpecification, CapacityAuction } from './auction.dto';
import { CapacityAuctionRecord, ID_PREFIX, offerOf } from './capacity-auction.entity';
import type { CapacityAuctionState } from './capacity-auction.entity';
import { Offers } from './offers';
import { isLongTerm } from './periods';
import { deliveryOf, lastMomentOf, periodFaults, productFaults } from './specification-rules';
import { reductionFaults, shortfallFaults, timingFaults, timingOf } from './specification-rules';
import { unitFaults, unitsOf } from './specification-rules';

const LETTERS: Record<CapacityProduct, string> = {
  ...{ yearly: 'Y', quarterly: 'Q', monthly: 'M', weekly: 'W' },
  ...{ 'day-ahead': 'D', intraday: 'I' },
};

const UNSTARTED = {
  state: 'live',
  drawsOn: 'link',
  returnedMw: 0,
  offerFixed: false,
  clearings: 0,
  results: null,
  contestationEnds: null,
  openContestations: 0,
  endedAt: null,
  endReason: null,
} as const;

async function nextIdFor(manager: EntityManager, given: AuctionSpecification): Promise<string> {
  const { interconnector, direction, product, period } = given;
  const series = { interconnector, direction, product, period };
  const number = (await manager.countBy(CapacityAuctionRecord, series)) + 1;
  const way = direction === 'to-gb' ? 'TO' : 'FROM';
  return ID_PREFIX + [interconnector, way, LETTERS[product], period, number].join('-');
}

/** With no plan, a stated volume is checked against the link's rating alone. */
async function assertPlanned(
  manager: EntityManager,
  given: AuctionSpecification,
  delivery: Interval,
): Promise<void> {
  const name = `${given.interconnector} ${given.direction}`;
  for (const month of cetMonthsOf(delivery)) {
    const plan = await planOfMonth(manager, given, month);
    if (!plan && given.offeredMw === undefined && !given.units?.length) {
      const year = month.slice(0, 4);
      throw new Refusal(
        'plan-needed',
        `Give ${name} a yearly NTC for ${year}, or state offeredMw.`,
      );
    }
    if (plan && given.product === 'weekly' && plan.ntcMw === undefined) {
      throw new Refusal(
        'plan-needed',
        `A week is sold from the ATC: give ${name} an NTC for ${month}.`,
      );
    }
  }
}

/** The coupling sells a coupled link's day, so an auction would sell it a second time. */
function assertNotCoupled(
  { product, period, fallback }: AuctionSpecification,
  terms: LinkTerms,
): void {
  if (product !== 'day-ahead' || fallback || terms.on(period).priceBasis !== 'spread') return;
  const message =
    'must be true: on this day the link is coupled, and its price basis is the spread';
  throw invalidValues([{ path: 'fallback', code: 'link-is-coupled', message }]);
}

@Injectable()
export class AnnouncingService {
  constructor(
    private readonly clock: Clock,
    private readonly offers: Offers,
    private readonly allocations: Allocations,
  ) {}

  /** A calendar's volume is only a ceiling, since nobody is there to lower it. */
  async announce(
    write: Write,
    draft: Draft<AuctionSpecification>,
    calendarEntry: number | null = null,
  ): Promise<CapacityAuction> {
    const { manager } = write;
    await assertMarketOn(manager, 'capacity');
    const given = draft.accept([
      ...(await KnownLinks.load(manager)).faultsOfOne(draft.sound.interconnector),
      ...productFaults(draft.sound).filter(({ path }) => path !== 'gate' || !draft.isFaulty(path)),
      ...periodFaults(draft.sound),
    ]);
    // A suspension takes this alone, so that it misses no auction.
    await lock(manager, 'opening', 'shared');
    await holdCorridor(manager, given);
    const specified = { ...(await this.specify(manager, given)), calendarEntry };
    const { announcedAt: now, returnsDeadline, opensAt, bidDeadline } = specified;
    if (given.fallback) {
      await this.allocations.couplingFailed(write, given.interconnector, given.period);
    }

    const auction = { ...specified, ...(await this.offers.work(write, specified)) };
    const opensNow = !isBefore(now, opensAt);
    // What a day has free is not known until its earlier gates have closed.
    if (calendarEntry === null && (opensNow || isLongTerm(given.product))) {
      draft.accept(shortfallFaults(given, auction.units));
    }
    await insertRows(manager, CapacityAuctionRecord, [auction]);
    const notice = { ...offerOf(auction), returnsDeadline, opensAt, bidDeadline };
    write.record('capacity-auction.announced', notice, { also: 'participants' });
    return viewOf(opensNow ? await this.offers.fix(write, { auction, now }) : { auction, now });
  }

  private async specify(
    manager: EntityManager,
    given: AuctionSpecification,
  ): Promise<Omit<CapacityAuctionState, 'calendarEntry'>> {
    const { interconnector, direction, product, period, reductions = [] } = given;
    const terms = await loadTerms(manager, interconnector);
    const delivery = deliveryOf(given, terms);
    if (!delivery) {
      const message = `is not one of the link's intraday gates on ${period}`;
      throw invalidValues([{ path: 'gate', code: 'no-such-gate', message }]);
    }
    const now = await this.clock.now(manager);
    const lastMoment = lastMomentOf({ product, ...delivery }, terms);
    const timing = timingOf(given, now, lastMoment);
    const units = unitsOf(given, delivery, terms);
    const faults = [
      ...timingFaults(timing, now, lastMoment),
      ...unitFaults(given, units),
      ...reductionFaults(given, delivery, terms),
    ];
    if (faults.length > 0) throw invalidValues(faults);
    assertNotCoupled(given, terms);
    if (isLongTerm(product)) await assertPlanned(manager, given, delivery);
    return {
      id: await nextIdFor(manager, given),
      ...{ interconnector, direction, product, period, ...delivery, ...timing, ...UNSTARTED },
      gate: given.gate ?? null,
      fallback: given.fallback ?? false,
      announcedAt: now,
      reservePrice: given.reservePrice ?? '0.00',
      reductions: reductions.toSorted((a, b) => (isBefore(a.start, b.start) ? -1 : 1)),
      units,
      automatic: given.automatic ?? false,
      excluded: [],
    };
  }
}
