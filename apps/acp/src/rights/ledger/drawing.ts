import assert from 'node:assert/strict';
import { holdersOf, select, totalMw, type Balance } from './ledger';
import type { Movement, Place, Span } from './movement';

export type Cause = Pick<Movement, 'kind' | 'reference' | 'madeAt'>;

/** With no holder, MW stay with the one who has them. */
export type Destination = Omit<Place, 'holder'> & { holder?: string };

/** Takes MW from some balances, the first entered first. */
export function oldestFirst(balances: readonly Balance[], wantedMw: number): Balance[] {
  let leftMw = wantedMw;
  const drawn = balances.map((balance) => {
    const volumeMw = Math.min(balance.volumeMw, leftMw);
    leftMw -= volumeMw;
    return { ...balance, volumeMw };
  });
  assert(leftMw === 0, `${leftMw} of ${wantedMw} MW are not there to take`);
  return drawn;
}

/** Whole shares that sum to the total. Spare MW go to the largest remainders, then the first. */
export function apportion(wantedMw: number, weights: readonly number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  assert(wantedMw <= total, `${wantedMw} MW cannot be taken from ${total}`);
  if (wantedMw === total) return [...weights];
  const shares = weights.map((weight) => ({
    volumeMw: Math.floor((wantedMw * weight) / total),
    remainder: (wantedMw * weight) % total,
  }));
  const byRemainder = shares.toSorted((a, b) => b.remainder - a.remainder);
  for (const share of byRemainder.slice(0, wantedMw - totalMw(shares))) share.volumeMw += 1;
  return shares.map(({ volumeMw }) => volumeMw);
}

/** Takes MW from every balance in proportion. */
export function proRata(balances: readonly Balance[], wantedMw: number): Balance[] {
  const weights = balances.map(({ volumeMw }) => volumeMw);
  const shares = apportion(wantedMw, weights);
  return balances.map((balance, index) => ({ ...balance, volumeMw: shares[index] ?? 0 }));
}

/** Takes MW from every holder in proportion, however many balances each has. */
export function proRataByHolder(balances: readonly Balance[], wantedMw: number): Balance[] {
  const holdings = holdersOf(balances).map((holder) => select({ balances }, { holder }));
  const shares = apportion(wantedMw, holdings.map(totalMw));
  return holdings.flatMap((own, index) => oldestFirst(own, shares[index] ?? 0));
}

export function moving(
  { from, to }: Span,
  drawn: readonly Balance[],
  destination: Destination,
  cause: Cause,
): Movement[] {
  return drawn.map(({ origin, place: source, volumeMw }) => {
    const target = { holder: source.holder, ...destination };
    return { from, to, origin, source, target, volumeMw, ...cause };
  });
}
