import { createHash } from 'node:crypto';
import { pounds, sum } from './units';

export const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');

export const signOf = ({ direction }) => (direction === 'buy' ? 1 : -1);

export const qualifies = (bid, lot) =>
  bid.type === (lot.direction === 'buy' ? 'offer' : 'bid') &&
  bid.at === lot.at &&
  bid.links.some((link) => lot.links.includes(link));

/** Procurement Framework 6.29-6.33, one MW at a time. */
export function meritOrder({ lots, sets, seed }) {
  const bids = [...sets].flatMap(([participant, set]) =>
    set.bids.map((bid) => ({ ...bid, participant, left: bid.mw })),
  );
  const trades = [];
  const rank = (lot) => lot.priority ?? lot.number;
  for (const lot of lots.toSorted((a, b) => rank(a) - rank(b) || a.number - b.number)) {
    const cost = (pence: number) => signOf(lot) * pence;
    const draw = (bid) => sha256(`${seed}:${lot.number}:${bid.participant}`);
    const isBetter = (a, b) =>
      a.pence === b.pence ? draw(a) < draw(b) : cost(a.pence) < cost(b.pence);
    const takers = bids
      .filter((bid) => qualifies(bid, lot))
      .filter((bid) => lot.reserve === undefined || cost(bid.pence) <= cost(lot.reserve));
    for (let needed = lot.mw; needed > 0; needed -= 1) {
      const open = takers.filter(({ left }) => left > 0);
      if (open.length === 0) break;
      const bid = open.reduce((best, each) => (isBetter(each, best) ? each : best));
      bid.left -= 1;
      if (trades.at(-1)?.bid !== bid || trades.at(-1).lot !== lot) {
        const link = bid.links.find((each) => lot.links.includes(each));
        trades.push({ lot, bid, participant: bid.participant, link, pence: bid.pence, mw: 0 });
      }
      trades.at(-1).mw += 1;
    }
  }
  const totals = lots.map((lot) => {
    const own = trades.filter((trade) => trade.lot === lot);
    return {
      number: lot.number,
      clearedMw: sum(own.map(({ mw }) => mw)),
      totalBidMw: sum(bids.filter((bid) => qualifies(bid, lot)).map(({ mw }) => mw)),
      bestPrice: own.length > 0 ? pounds(own[0].pence) : null,
      clearingPrice: own.length > 0 ? pounds(own.at(-1).pence) : null,
    };
  });
  return { trades, totals };
}

export const tradeView = ({ lot, participant, link, mw, pence }) => ({
  ...{ lot: lot.number, participant, interconnector: link },
  ...{ volumeMw: mw, price: pounds(pence) },
});
