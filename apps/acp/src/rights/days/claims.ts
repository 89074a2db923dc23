import { CLAIM_REASONS, Decimal, FLOW_DIRECTIONS, formatPrice, groupBy } from '#domain';
import { MINUTE_MS, sum } from '#domain';
import type { ClaimReason, DecimalText, FlowDirection, RightsClaim, Timeframe } from '#domain';
import { holdersOf, mwIn, select, type Ledger, type Selector, type Slice } from '../ledger/ledger';
import { intervalOf, type Span } from '../ledger/movement';

export type Claim = Omit<RightsClaim, 'interconnector' | 'basis'>;
type UnitClaim = Omit<Claim, 'start' | 'end'>;

/** Whether or not an auction then sold them. */
const UNNOMINATED: Selector = { accounts: ['lapsed', 'reallocated'] };
const PRICE_DECIMALS = 12;

function minutesOf({ from, to }: Span): number {
  return (to - from) / MINUTE_MS;
}

/** Rounded up, so that an amount of exactly half a cent is not seen as less. */
function meanPriceOf(slices: readonly Slice[], whose: Selector): DecimalText {
  const held = slices.flatMap((slice) =>
    select(slice, whose)
      .filter(({ place }) => place.account !== 'returned' && place.account !== 'resold')
      .map(({ origin, volumeMw }) => ({
        price: origin.price,
        weight: volumeMw * minutesOf(slice),
      })),
  );
  const [first] = held;
  if (first && held.every(({ price }) => price === first.price)) return first.price;
  const cost = sum(held.map(({ price, weight }) => new Decimal(price).times(weight)));
  const mean = cost.div(held.reduce((total, { weight }) => total + weight, 0));
  return formatPrice(mean.toDecimalPlaces(PRICE_DECIMALS, Decimal.ROUND_UP));
}

function claimsOfHolder(
  slices: readonly Slice[],
  whose: { holder: string; direction: FlowDirection },
  reason: ClaimReason,
  timeframe: Timeframe,
): UnitClaim[] {
  const isCut = reason !== 'unnominated';
  const rights = isCut ? whose : { ...whose, timeframe };
  const owedFor: Selector = { ...rights, ...(isCut ? { accounts: [reason] } : UNNOMINATED) };
  const levels = groupBy(slices, (slice) => mwIn(slice, owedFor));
  levels.delete(0);
  return [...levels].map(([volumeMw, parts]) => ({
    participant: whose.holder,
    direction: whose.direction,
    reason,
    volumeMw,
    minutes: parts.reduce((total, part) => total + minutesOf(part), 0),
    originalPrice: meanPriceOf(slices, rights),
  }));
}

function claimsOfUnit(slices: readonly Slice[], timeframe: Timeframe): UnitClaim[] {
  return holdersOf(slices.flatMap(({ balances }) => balances)).flatMap((holder) =>
    FLOW_DIRECTIONS.flatMap((direction) =>
      CLAIM_REASONS.flatMap((reason) =>
        claimsOfHolder(slices, { holder, direction }, reason, timeframe),
      ),
    ),
  );
}

/**
 * What holders are owed for: every cut, and the unnominated rights of one timeframe. It is read from
 * balances, so no MW is claimed twice.
 */
export function claimsIn(
  ledger: Ledger,
  span: Span,
  timeUnitMinutes: number,
  timeframe: Timeframe = 'long-term',
): Claim[] {
  const [slices, unitMs] = [ledger.slices(span), timeUnitMinutes * MINUTE_MS];
  const claims: Claim[] = [];
  // Most time units lie inside one slice, and have the claims of the one before.
  let last: { slice?: Slice; claims: UnitClaim[] } = { claims: [] };
  for (let from = span.from; from < span.to; from += unitMs) {
    const to = from + unitMs;
    const parts = slices.filter((slice) => slice.from < to && from < slice.to);
    const slice = parts.length === 1 ? parts[0] : undefined;
    if (!slice || slice !== last.slice) {
      const clipped = parts.map((part) => {
        return { ...part, from: Math.max(part.from, from), to: Math.min(part.to, to) };
      });
      last = { slice, claims: claimsOfUnit(clipped, timeframe) };
    }
    const unit = intervalOf({ from, to });
    for (const claim of last.claims) claims.push({ ...unit, ...claim });
  }
  return claims;
}
