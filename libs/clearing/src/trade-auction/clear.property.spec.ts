import { createHash } from 'node:crypto';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { parseTradeAuctionCase } from './case';
import { clearTradeAuction } from './clear';

const HALF_HOUR = 1_800_000;

function halfHoursOf({ start, end }) {
  const count = (Date.parse(end) - Date.parse(start)) / HALF_HOUR;
  return Array.from({ length: count }, (_, n) => Date.parse(start) + n * HALF_HOUR);
}

/** The judge: the rules read literally, taking one MW at a time and recounting every limit. */
function clearNaively({ seed, lots, limits, bids }) {
  const taken = [];
  const under = (limit, { lot, link }, halfHour) =>
    lot.direction === limit.direction &&
    limit.interconnectors.includes(link) &&
    halfHoursOf(lot).includes(halfHour);
  const breaksALimit = (mw) =>
    limits.some((limit) =>
      halfHoursOf(limit).some(
        (halfHour) => [...taken, mw].filter((t) => under(limit, t, halfHour)).length > limit.maxMw,
      ),
    );

  const results = [];
  const order = (lot) => lot.priority ?? lot.number;
  for (const lot of [...lots].sort((a, b) => order(a) - order(b) || a.number - b.number)) {
    const isBuy = lot.direction === 'buy';
    const worse = (a, b) => (isBuy ? new Decimal(a).cmp(b) : new Decimal(b).cmp(a));
    const ticket = (bid) =>
      createHash('sha256').update(`${seed}:${lot.number}:${bid.participant}`).digest('hex');
    const qualified = bids
      .filter((bid) => bid.type === (isBuy ? 'offer' : 'bid'))
      .filter((bid) => bid.start === lot.start && bid.end === lot.end)
      .filter((bid) => bid.interconnectors.some((link) => lot.interconnectors.includes(link)))
      .sort(
        (a, b) =>
          worse(a.price, b.price) ||
          Number(ticket(a) > ticket(b)) - Number(ticket(a) < ticket(b)) ||
          bids.indexOf(a) - bids.indexOf(b),
      );
    for (const bid of qualified) {
      if (lot.reservePrice !== undefined && worse(bid.price, lot.reservePrice) > 0) break;
      for (const link of bid.interconnectors.filter((l) => lot.interconnectors.includes(l))) {
        while (
          taken.filter((mw) => mw.lot === lot).length < lot.volumeMw &&
          taken.filter((mw) => mw.bid === bid).length < bid.volumeMw &&
          !breaksALimit({ lot, link })
        ) {
          taken.push({ lot, bid, link });
        }
      }
    }
    const prices = taken.filter((mw) => mw.lot === lot).map(({ bid }) => bid.price);
    const average = prices.length && Decimal.sum(...prices).div(prices.length);
    results.push({
      number: lot.number,
      clearedMw: prices.length,
      totalBidMw: qualified.reduce((total, bid) => total + bid.volumeMw, 0),
      bestPrice: prices[0] ?? null,
      clearingPrice: prices.at(-1) ?? null,
      vwaPrice: average ? average.toDecimalPlaces(2, Decimal.ROUND_HALF_UP).toFixed(2) : null,
    });
  }

  const trades = new Map();
  for (const { lot, bid, link } of taken) {
    const key = `${lot.number} ${bid.id} ${link}`;
    const { id, participant, price } = bid;
    const volumeMw = (trades.get(key)?.volumeMw ?? 0) + 1;
    trades.set(key, {
      lot: lot.number,
      bid: id,
      participant,
      interconnector: link,
      volumeMw,
      price,
    });
  }
  return { lots: results.sort((a, b) => a.number - b.number), trades: [...trades.values()] };
}

// Few times, links and prices, so that ties, overlaps and binding limits are common.
const time = (n) => new Date(Date.UTC(2027, 0, 14, 17) + n * HALF_HOUR).toISOString();
const between = ([from, to]) => ({ start: time(from), end: time(to) });
const delivery = (spans) =>
  fc
    .tuple(fc.constantFrom(...spans), fc.shuffledSubarray(['BN', 'EL', 'NEMO'], { minLength: 1 }))
    .map(([span, interconnectors]) => ({ ...between(span), interconnectors }));
const withDelivery = (spans, fields) =>
  fc.tuple(delivery(spans), fc.record(fields)).map(([where, what]) => ({ ...where, ...what }));
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const SPANS = [
  [0, 2],
  [0, 2],
  [0, 2],
  [1, 3],
  [2, 3],
];
const direction = fc.constantFrom('buy', 'buy', 'sell');
const price = fc.constantFrom('-20.01', '-20.00', '-0.01', '0.00', '9.99', '10.00', '100.00');

const auctions = fc.record({
  kind: fc.constant('trade-auction'),
  seed: fc.string({ minLength: 1 }),
  lots: fc
    .array(
      withDelivery(SPANS, {
        direction,
        volumeMw: fc.nat(20),
        priority: maybe(fc.nat(3)),
        reservePrice: maybe(fc.oneof(price, fc.constantFrom('9.995', '-20.005'))),
      }),
      { minLength: 1, maxLength: 5 },
    )
    .map((lots) => lots.map((lot, index) => ({ ...lot, number: lots.length - index }))),
  limits: fc.array(
    withDelivery([...SPANS, [0, 4], [1, 2]], { direction, maxMw: fc.nat(40).map((n) => n / 2) }),
    { maxLength: 3 },
  ),
  bids: fc
    .array(
      withDelivery(SPANS, {
        participant: fc.constantFrom('ASH', 'BIRCH', 'CEDAR'),
        type: fc.constantFrom('offer', 'offer', 'bid'),
        volumeMw: fc.integer({ min: 1, max: 9 }),
        price,
      }),
      { maxLength: 30, size: 'max' },
    )
    .map((bids) => bids.map((bid, index) => ({ ...bid, id: `b${index}` }))),
});

it('clears exactly as the naive clearing does', () => {
  const outcomes = new Set();
  fc.assert(
    fc.property(auctions, (auction) => {
      const { lots, trades, working } = clearTradeAuction(parseTradeAuctionCase(auction));
      expect({ lots, trades }).toEqual(clearNaively(auction));
      for (const { outcome } of working.lots.flatMap(({ bids }) => bids)) outcomes.add(outcome);
    }),
    { seed: 629, numRuns: 1000 },
  );
  // The generator is worth something only while it reaches every way to win or lose.
  expect(outcomes.size).toBe(7);
});

it('gives a participant nothing for splitting each of its bids in two', () => {
  const winnings = (auction) => {
    const wonMw = {};
    for (const trade of clearTradeAuction(parseTradeAuctionCase(auction)).trades) {
      const key = `${trade.lot} ${trade.participant} ${trade.price}`;
      wonMw[key] = (wonMw[key] ?? 0) + trade.volumeMw;
    }
    return wonMw;
  };
  const split = (bid) =>
    bid.participant === 'ASH' && bid.volumeMw > 1
      ? [
          { ...bid, volumeMw: 1 },
          { ...bid, id: `${bid.id}+`, volumeMw: bid.volumeMw - 1 },
        ]
      : [bid];
  fc.assert(
    fc.property(auctions, (auction) => {
      expect(winnings({ ...auction, bids: auction.bids.flatMap(split) })).toEqual(
        winnings(auction),
      );
    }),
    { seed: 633, numRuns: 300 },
  );
});
