import { MAX_BIDS_PER_SET, pathOf, penceOf, type DecimalText, type Fault } from '#domain';
import type { Offered } from '../auctions/capacity-auction.entity';
import type { CapacityBid, NewCapacityBid } from './bid.dto';

/** A bid's malformed fields are absent. */
type SoundBid = Partial<NewCapacityBid>;

export function negativePriceFaults(path: string, price: DecimalText | undefined): Fault[] {
  if (price === undefined || penceOf(price) >= 0) return [];
  return [{ path, code: 'too-low', message: 'must be zero or more' }];
}

/** The units that a bid is for, or why there are none. */
function unitsOf({ start, end }: SoundBid, units: readonly Offered[]): Offered[] | Fault {
  if (start === undefined && units.length > 1) {
    return { path: 'start', code: 'required', message: 'must state the start of a time unit' };
  }
  const first = start === undefined ? 0 : units.findIndex((unit) => unit.start === start);
  if (first < 0) {
    const message = `(${start}) starts no time unit: the first starts at ${units[0]?.start}`;
    return { path: 'start', code: 'no-such-unit', message };
  }
  const last = end === undefined ? first : units.findIndex((unit) => unit.end === end);
  if (last >= first) return units.slice(first, last + 1);
  return {
    path: 'end',
    code: 'no-such-unit',
    message: `(${end}) ends no time unit from its start`,
  };
}

export function complianceFaults(
  bids: readonly SoundBid[],
  units: readonly Offered[],
  maxBidsPerUnit: number,
): Fault[] {
  const asked = new Map(units.map((unit) => [unit, { volumeMw: 0, count: 0 }]));
  const placed = bids.flatMap((bid, index) => {
    const found = unitsOf(bid, units);
    const faults = negativePriceFaults('price', bid.price);
    let excess: Fault | undefined;
    if (!Array.isArray(found)) faults.push(found);
    for (const unit of Array.isArray(found) ? found : []) {
      const before = asked.get(unit) ?? { volumeMw: 0, count: 0 };
      const volumeMw = before.volumeMw + (bid.volumeMw ?? 0);
      asked.set(unit, { volumeMw, count: before.count + 1 });
      // Only the bid that crosses the offer is blamed.
      if (volumeMw <= unit.offeredMw || before.volumeMw > unit.offeredMw) continue;
      const message = `takes your set to ${volumeMw} MW from ${unit.start}, where ${unit.offeredMw} MW is offered`;
      excess ??= { path: 'volumeMw', code: 'above-offer', message };
    }
    return [...faults, ...(excess ? [excess] : [])].map((fault) => ({
      ...fault,
      path: pathOf('bids', index, fault.path),
    }));
  });

  const crowded = [...asked].flatMap(([{ start }, { count }]): Fault[] => {
    const message = `has ${count} from ${start}, and the most is ${maxBidsPerUnit}`;
    return count > maxBidsPerUnit ? [{ path: 'bids', code: 'too-many-for-unit', message }] : [];
  });
  if ([...asked.values()].reduce((total, { count }) => total + count, 0) > MAX_BIDS_PER_SET) {
    const message = `must come to at most ${MAX_BIDS_PER_SET}, counted in each unit`;
    crowded.push({ path: 'bids', code: 'too-many', message });
  }
  return [...placed, ...crowded];
}

/** One bid for each unit of each compliant bid. */
export function bidsInUnits(
  bids: readonly NewCapacityBid[],
  units: readonly Offered[],
): CapacityBid[] {
  return bids.flatMap((bid) => {
    const { volumeMw, price } = bid;
    const found = unitsOf(bid, units);
    return Array.isArray(found)
      ? found.map(({ start, end }) => ({ start, end, volumeMw, price }))
      : [];
  });
}
