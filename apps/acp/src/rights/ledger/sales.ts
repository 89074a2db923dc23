import type { CapacityAward, CapacityOffer, DecimalText } from '#domain';
import { groupBy, instantOf, Refusal } from '#domain';
import { timeframeOf } from '../terms/timetable';
import { moving, oldestFirst, proRataByHolder } from './drawing';
import { select, totalMw, type Balance, type Ledger, type Selector } from './ledger';
import { covers, joinSpans, spanOf, type Movement, type Span } from './movement';

export interface Resale extends Span {
  participant: string;
  volumeMw: number;
  price: DecimalText;
}

function needing(span: Span, balances: Balance[], wantedMw: number, holder: string): Balance[] {
  const heldMw = totalMw(balances);
  if (wantedMw <= heldMw) return oldestFirst(balances, wantedMw);
  const detail = `${holder} has ${heldMw} MW of such rights free at ${instantOf(span.from)}, not ${wantedMw}.`;
  throw new Refusal('insufficient-rights', detail);
}

export function giveBack(ledger: Ledger, span: Span, whose: Selector, madeAt: number): void {
  const returns = ledger.slices(span).flatMap((slice) =>
    select(slice, { ...whose, accounts: ['returned'] }).flatMap((balance) => {
      const reference = balance.place.returnedTo ?? '';
      const cause = { kind: 'given-back', reference, madeAt } as const;
      return moving(slice, [balance], { account: 'open' }, cause);
    }),
  );
  ledger.post(returns);
}

/** Replaces what a holder has returned to an auction. */
export function takeReturn(
  ledger: Ledger,
  offer: CapacityOffer,
  { holder, volumeMw }: { holder: string; volumeMw: number },
  madeAt: number,
): void {
  const { direction, auction: returnedTo } = offer;
  const cause = { reference: returnedTo, madeAt };
  const movements = ledger.slices(spanOf(offer)).flatMap((slice) => {
    const returned = select(slice, { holder, returnedTo });
    const moreMw = volumeMw - totalMw(returned);
    if (moreMw <= 0) {
      const drawn = oldestFirst(returned.toReversed(), -moreMw);
      return moving(slice, drawn, { account: 'open' }, { kind: 'given-back', ...cause });
    }
    const open = select(slice, { holder, direction, timeframe: 'long-term', accounts: ['open'] });
    const drawn = needing(slice, [...returned, ...open], volumeMw, holder).slice(returned.length);
    const destination = { account: 'returned', returnedTo } as const;
    return moving(slice, drawn, destination, { kind: 'returned', ...cause });
  });
  ledger.post(movements);
}

/**
 * Enters an auction's result. What was returned to it is sold before the link's own capacity, and
 * so are lapsed long-term rights in a daily or intraday auction. Gives the returns that were sold.
 */
export function allocate(
  ledger: Ledger,
  offer: CapacityOffer,
  awards: readonly Pick<CapacityAward, 'participant' | 'blocks'>[],
  madeAt: number,
): Resale[] {
  const { direction, auction } = offer;
  const [timeframe, cause] = [timeframeOf(offer.product), { reference: auction, madeAt }];
  const bought = awards.flatMap(({ participant: holder, blocks }) =>
    blocks.map(({ volumeMw, price, ...interval }): Movement => ({
      ...spanOf(interval),
      kind: 'bought',
      origin: { direction, timeframe, auction, price },
      source: { holder: null, account: 'issued' },
      target: { holder, account: 'open' },
      volumeMw,
      ...cause,
    })),
  );

  const [movements, resales] = [[] as Movement[], [] as Resale[]];
  for (const slice of ledger.slices(spanOf(offer), bought)) {
    const sold = bought.filter((block) => covers(block, slice.from));
    const price = sold[0]?.origin.price;
    if (price === undefined) continue;
    const isLongTerm = timeframe === 'long-term';
    const lapsed = { direction, timeframe: 'long-term', accounts: ['lapsed'] } as const;
    const onSale = select(slice, isLongTerm ? { returnedTo: auction } : lapsed);
    const drawn = proRataByHolder(onSale, Math.min(totalMw(sold), totalMw(onSale)));
    const kind = isLongTerm ? 'resold' : 'reallocated';
    movements.push(...moving(slice, drawn, { account: kind }, { kind, ...cause }));
    if (!isLongTerm) continue;
    for (const [participant, own] of groupBy(drawn, ({ place }) => place.holder)) {
      const [{ from, to }, volumeMw] = [slice, totalMw(own)];
      if (participant && volumeMw > 0) resales.push({ from, to, participant, volumeMw, price });
    }
  }
  ledger.post([...movements, ...bought]);
  giveBack(ledger, spanOf(offer), { returnedTo: auction }, madeAt);
  return joinSpans(resales);
}

export interface Handover extends Span, Pick<Selector, 'direction' | 'timeframe' | 'auction'> {
  sender: string;
  receiver: string;
  volumeMw: number;
}

/** The movements that a transfer would make. The MW keep their auction and its price. */
export function transferring(
  ledger: Ledger,
  { sender: holder, receiver, volumeMw, from, to, ...which }: Handover,
  cause: Pick<Movement, 'reference' | 'madeAt'>,
): Movement[] {
  return ledger.slices({ from, to }).flatMap((slice) => {
    const open = select(slice, { ...which, holder, accounts: ['open'] });
    const destination = { holder: receiver, account: 'open' } as const;
    const drawn = needing(slice, open, volumeMw, holder);
    return moving(slice, drawn, destination, { kind: 'transferred', ...cause });
  });
}
