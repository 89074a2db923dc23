import { intervalFaults, isBefore, minutesBetween, overlapOf, pathOf, plusMinutes } from '#domain';
import type { CapacityProduct, Fault, Instant, Interval } from '#domain';
import { timeframeOf, timeUnitsOf, type LinkTerms } from '../../rights';
import { negativePriceFaults } from '../bidding/compliance';
import type { AuctionSpecification, CapacityProductTerms, UnitOffer } from './auction.dto';
import type { CapacityAuctionState, Unit } from './capacity-auction.entity';
import { exampleOfPeriod, intervalOfPeriod, isLongTerm, isPeriod } from './periods';

const LONG_TERM_CONTESTATION_MINUTES = 2 * 24 * 60;

function onlyFor(path: string, products: string): Fault {
  return { path, code: 'not-for-product', message: `is only for ${products} auction` };
}

/** What is wrong with the terms that single and recurring auctions share. */
export function productFaults(terms: Partial<CapacityProductTerms>): Fault[] {
  const { product, gate, reservePrice } = terms;
  const faults = negativePriceFaults('reservePrice', reservePrice);
  if (product === 'intraday' && gate === undefined) {
    faults.push({ path: 'gate', code: 'required', message: 'is required for an intraday auction' });
  }
  if (product && product !== 'intraday' && gate) faults.push(onlyFor('gate', 'an intraday'));
  return faults;
}

type Named = Partial<Pick<AuctionSpecification, 'product' | 'period' | 'fallback'>> &
  Partial<Record<'reductions' | 'returnsDeadline', unknown>>;

export function periodFaults({ product, period, ...given }: Named): Fault[] {
  if (product === undefined) return [];
  const faults = (['reductions', 'returnsDeadline'] as const)
    .filter((path) => given[path] !== undefined && !isLongTerm(product))
    .map((path) => onlyFor(path, 'a long-term'));
  if (given.fallback && product !== 'day-ahead') faults.push(onlyFor('fallback', 'a day-ahead'));
  if (period === undefined || isPeriod(product, period)) return faults;
  const message = `must name a ${product} period, such as "${exampleOfPeriod(product)}"`;
  return [...faults, { path: 'period', code: 'wrong-format', message }];
}

/** An intraday auction sells the hours of one nomination gate, which the link may not have. */
export function deliveryOf(
  { product, period, gate }: Pick<AuctionSpecification, 'product' | 'period' | 'gate'>,
  terms: LinkTerms,
): Interval | undefined {
  if (product !== 'intraday') return intervalOfPeriod(product, period);
  const found = terms.timetableOf(period).gates.find(({ number }) => number === gate);
  return found && { start: found.start, end: found.end };
}

/** Rights that come after their first nomination gate are of no use. */
export function lastMomentOf(
  auction: Interval & { product: CapacityProduct },
  terms: LinkTerms,
): Instant {
  return terms.firstGateOf(timeframeOf(auction.product), auction).closesAt;
}

export function unitsOf(given: AuctionSpecification, delivery: Interval, terms: LinkTerms): Unit[] {
  const intervals = isLongTerm(given.product)
    ? [delivery]
    : timeUnitsOf(delivery, terms.on(given.period).timeUnitMinutes);
  const units = intervals.map((unit) => ({ ...unit, offeredMw: 0, ceilingMw: null }));
  return withCeilings(units, given);
}

interface Ceilings {
  offeredMw?: number;
  units?: UnitOffer[];
}

export function withCeilings(units: readonly Unit[], given: Ceilings): Unit[] {
  return units.map((unit) => {
    const stated = given.units?.find(({ start }) => start === unit.start);
    return { ...unit, ceilingMw: stated?.offeredMw ?? given.offeredMw ?? unit.ceilingMw };
  });
}

export function unitFaults({ units: stated = [] }: Ceilings, units: readonly Unit[]): Fault[] {
  return stated.flatMap(({ start }, index): Fault[] => {
    const path = pathOf('units', index, 'start');
    if (stated.findIndex((each) => each.start === start) < index) {
      return [{ path, code: 'duplicate', message: 'is listed twice' }];
    }
    if (units.some((unit) => unit.start === start)) return [];
    const message = `starts no time unit: the first starts at ${units[0]?.start}`;
    return [{ path, code: 'no-such-unit', message }];
  });
}

/** Names each stated volume that the worked offer falls short of. */
export function shortfallFaults(given: Ceilings, units: readonly Unit[]): Fault[] {
  const faults = units.flatMap(({ start, offeredMw, ceilingMw }): Fault[] => {
    if (ceilingMw === null || offeredMw >= ceilingMw) return [];
    const index = given.units?.findIndex((unit) => unit.start === start) ?? -1;
    if (index < 0 && given.offeredMw === undefined) return [];
    const path = index < 0 ? 'offeredMw' : pathOf('units', index, 'offeredMw');
    const message = `must not exceed the ${offeredMw} MW available from ${start}`;
    return [{ path, code: 'above-available', message }];
  });
  return faults.filter(({ path }, index) => faults.findIndex((f) => f.path === path) === index);
}

export function reductionFaults(
  { reductions = [] }: AuctionSpecification,
  delivery: Interval,
  terms: LinkTerms,
): Fault[] {
  return reductions.flatMap((reduction, index): Fault[] => {
    const path = pathOf('reductions', index);
    const faults = [...intervalFaults(reduction, path), ...terms.timeUnitFaults(reduction, path)];
    if (isBefore(reduction.start, delivery.start) || isBefore(delivery.end, reduction.end)) {
      const message = `must lie between ${delivery.start} and ${delivery.end}`;
      faults.push({ path, code: 'outside-period', message });
    }
    if (reductions.slice(0, index).some((earlier) => overlapOf(earlier, reduction))) {
      faults.push({ path, code: 'overlap', message: 'must not overlap another reduction' });
    }
    return faults;
  });
}

type Timing = Pick<
  CapacityAuctionState,
  'returnsDeadline' | 'opensAt' | 'bidDeadline' | 'contestationMinutes'
>;

export function timingOf(given: AuctionSpecification, now: Instant, lastMoment: Instant): Timing {
  const { product, bidDeadline, opensAt: asked = now } = given;
  const opensAt = isBefore(asked, now) ? now : asked;
  const takesReturns = isLongTerm(product) && product !== 'yearly' && isBefore(now, opensAt);
  // By default, half of the time that is left stays free for answering contestations.
  const spareMinutes = Math.max(0, Math.floor(minutesBetween(bidDeadline, lastMoment) / 2));
  const usualMinutes = isLongTerm(product) ? LONG_TERM_CONTESTATION_MINUTES : 0;
  return {
    returnsDeadline: given.returnsDeadline ?? (takesReturns ? opensAt : null),
    opensAt,
    bidDeadline,
    contestationMinutes: given.contestationMinutes ?? Math.min(usualMinutes, spareMinutes),
  };
}

export function timingFaults(timing: Timing, now: Instant, lastMoment: Instant): Fault[] {
  const { returnsDeadline, opensAt, bidDeadline, contestationMinutes } = timing;
  const faults: Fault[] = [];
  if (!isBefore(opensAt, bidDeadline)) {
    const message = `must be later than the opening, at ${opensAt}`;
    faults.push({ path: 'bidDeadline', code: 'too-early', message });
  }
  if (returnsDeadline && (isBefore(opensAt, returnsDeadline) || !isBefore(now, returnsDeadline))) {
    const message = `must be in the future, and no later than the opening, at ${opensAt}`;
    faults.push({ path: 'returnsDeadline', code: 'out-of-order', message });
  }
  if (!isBefore(plusMinutes(bidDeadline, contestationMinutes), lastMoment)) {
    const path = isBefore(bidDeadline, lastMoment) ? 'contestationMinutes' : 'bidDeadline';
    const message = `must let the result be final before the nomination gate at ${lastMoment}`;
    faults.push({ path, code: 'too-late', message });
  }
  return faults;
}
