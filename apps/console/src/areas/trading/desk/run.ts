import type { Schema } from '../../../api';
import { Exact, sumOf } from '../../../kit/numbers';
import type { Lot, Outcome } from '../words';

export type Clearing = Schema<'Clearing'>;
type CaseLot = Pick<Lot, 'number' | 'direction' | 'volumeMw' | 'priority' | 'reservePrice'>;
type CaseBid = Schema<'TradeBid'> & { id: string; participant: string };

/** What the pages use of a `trade-auction` case and its working, which the API leaves untyped. */
interface Case {
  lots: CaseLot[];
  limits?: Schema<'FlowLimit'>[] | null;
  bids: CaseBid[];
}

interface Working {
  lots: {
    number: number;
    bids: { bid: string; outcome: Outcome; availableMw: number; acceptedMw: number }[];
  }[];
  limits: { peakMw: number }[];
}

const HOUR_MS = 3_600_000;

/** What the operator pays for trades delivered in full. Below zero, it receives. */
export function costOf(trades: readonly Schema<'ProvisionalTrade'>[], lots: readonly Lot[]) {
  const byNumber = new Map(lots.map((lot) => [lot.number, lot]));
  return sumOf(
    trades.map(({ lot: number, price, volumeMw }) => {
      const { direction, start, end } = byNumber.get(number) as Lot;
      const hours = (Date.parse(end) - Date.parse(start)) / HOUR_MS;
      return new Exact(price).times(volumeMw).times(direction === 'buy' ? hours : -hours);
    }),
  );
}

/** One clearing, joined to the terms and bids that it was run on where the reader may see them. */
export function runOf(clearing: Clearing, lots: readonly Lot[], evidence?: Schema<'Evidence'>) {
  const terms = evidence?.case as Case | undefined;
  const working = clearing.working as unknown as Working;
  const bids = new Map(terms?.bids.map((bid) => [bid.id, bid]));
  return {
    ...clearing,
    cost: costOf(clearing.trades, lots),
    limits: (terms?.limits ?? []).map((limit, index) => ({
      ...limit,
      peakMw: working.limits[index]?.peakMw,
    })),
    lots: lots.map((lot) => {
      const trades = clearing.trades.filter((trade) => trade.lot === lot.number);
      const then = terms?.lots.find(({ number }) => number === lot.number);
      const considered = working.lots.find(({ number }) => number === lot.number)?.bids ?? [];
      const { volumeMw, priority, reservePrice } = then ?? lot;
      return {
        ...lot,
        ...(clearing.lots.find(({ number }) => number === lot.number) as Schema<'ClearedLot'>),
        volumeMw,
        priority,
        reservePrice,
        trades,
        cost: costOf(trades, [lot]),
        meritOrder: considered.flatMap(({ bid: id, ...outcome }, index) => {
          const bid = bids.get(id);
          return bid ? [{ ...bid, ...outcome, place: index + 1 }] : [];
        }),
      };
    }),
  };
}

export type Run = ReturnType<typeof runOf>;
export type RunLot = Run['lots'][number];
export type RankedBid = RunLot['meritOrder'][number];
