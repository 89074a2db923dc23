import { directionServedBy, pathOf, penceOf } from '#domain';
import type { Bid, DecimalText, Fault, Lot } from '#domain';

/** Bounds on every bid, set by the operator or by a participant for itself. Null is no bound. */
export interface Caps {
  priceCap: DecimalText | null;
  priceFloor: DecimalText | null;
  maxVolumeMw: number | null;
}

export const NO_CAPS: Caps = { priceCap: null, priceFloor: null, maxVolumeMw: null };

export interface BiddableLot extends Lot {
  /** A bid that was in order must not become too large because the lot has shrunk. */
  largestVolumeMw: number;
}

/** What a participant's bids are checked against (Procurement Framework 6.13, 6.14, 6.18). */
export interface BidRules {
  lots: readonly BiddableLot[];
  settings: Caps & { maxBidsPerLot: number };
  participant: Caps & { interconnectors: readonly string[] };
}

/** A bid's malformed fields are absent. The others are still checked, against any lot they fit. */
type SoundBid = Partial<Bid>;

/** Procurement Framework 6.30, one field at a time, to point at the first that leaves no lot. */
function lotsFor(
  bid: SoundBid,
  all: readonly BiddableLot[],
): { lots: BiddableLot[]; faults: Fault[] } {
  const { start, end, type, interconnectors } = bid;
  const none = (path: string, message: string): { lots: []; faults: Fault[] } => ({
    lots: [],
    faults: [{ path, code: 'no-such-lot', message }],
  });
  const starting = all.filter((lot) => !start || lot.start === start);
  if (starting.length === 0) return none('start', `(${start}) is the start of no lot`);
  const matching = starting.filter((lot) => !end || lot.end === end);
  if (matching.length === 0) return none('end', `(${end}) ends no lot with this start`);
  const served = matching.filter((lot) => !type || lot.direction === directionServedBy(type));
  if (served.length === 0) {
    return none('type', 'serves no lot at this time: offers serve buy lots, and bids sell lots');
  }
  const lots = served.filter(
    (lot) => interconnectors?.some((link) => lot.interconnectors.includes(link)) ?? true,
  );
  if (lots.length > 0) return { lots, faults: [] };
  const links = new Set(served.flatMap((lot) => lot.interconnectors));
  return none('interconnectors', `must include one of: ${[...links].join(', ')}`);
}

function volumeFaults(askedMw: number, qualified: readonly BiddableLot[]): Fault[] {
  const [path, volumeMw] = ['volumeMw', Math.floor(askedMw)];
  if (volumeMw < 1) return [{ path, code: 'too-low', message: 'must be at least 1 MW' }];
  const mostMw = Math.max(...qualified.map(({ largestVolumeMw }) => largestVolumeMw));
  if (qualified.length === 0 || volumeMw <= mostMw) return [];
  return [{ path, code: 'above-lot-volume', message: `must not exceed the lot's ${mostMw} MW` }];
}

function capFaults({ price, volumeMw }: SoundBid, caps: Caps, whose: 'global' | 'own'): Fault[] {
  const { priceCap, priceFloor, maxVolumeMw } = caps;
  const owner = whose === 'global' ? 'the global' : 'your own';
  const faults: Fault[] = [];
  if (price && priceCap && penceOf(price) >= penceOf(priceCap)) {
    const message = `must be below ${owner} cap of ${priceCap}`;
    faults.push({ path: 'price', code: `${whose}-price-cap`, message });
  }
  if (price && priceFloor && penceOf(price) <= penceOf(priceFloor)) {
    const message = `must be above ${owner} floor of ${priceFloor}`;
    faults.push({ path: 'price', code: `${whose}-price-floor`, message });
  }
  if (volumeMw !== undefined && maxVolumeMw !== null && Math.floor(volumeMw) > maxVolumeMw) {
    const message = `must not exceed ${owner} cap of ${maxVolumeMw} MW`;
    faults.push({ path: 'volumeMw', code: `${whose}-volume-cap`, message });
  }
  return faults;
}

function registrationFaults(
  { interconnectors = [] }: SoundBid,
  registered: readonly string[],
): Fault[] {
  if (interconnectors.every((link) => registered.includes(link))) return [];
  const message = `must be among the links that you are registered for: ${registered.join(', ')}`;
  return [{ path: 'interconnectors', code: 'link-not-registered', message }];
}

export function complianceFaults(bids: readonly SoundBid[], rules: BidRules): Fault[] {
  const { lots, settings, participant } = rules;
  const checked = bids.map((bid) => {
    const fitting = lotsFor(bid, lots);
    const faults = [
      ...fitting.faults,
      ...registrationFaults(bid, participant.interconnectors),
      ...(bid.volumeMw === undefined ? [] : volumeFaults(bid.volumeMw, fitting.lots)),
      ...capFaults(bid, settings, 'global'),
      ...capFaults(bid, participant, 'own'),
    ];
    const isPlaced = bid.type && bid.start && bid.end && bid.interconnectors;
    return { qualified: isPlaced ? fitting.lots : [], faults };
  });

  const crowded = lots.flatMap((lot): Fault[] => {
    const count = checked.filter(({ qualified }) => qualified.includes(lot)).length;
    if (count <= settings.maxBidsPerLot) return [];
    const message = `has ${count} for lot ${lot.number}, and the most is ${settings.maxBidsPerLot}`;
    return [{ path: 'bids', code: 'too-many-for-lot', message }];
  });
  const placed = checked.flatMap(({ faults }, index) =>
    faults.map((fault) => ({ ...fault, path: pathOf('bids', index, fault.path) })),
  );
  return [...placed, ...crowded];
}
