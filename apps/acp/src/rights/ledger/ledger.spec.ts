import { claimsIn } from '../days/claims';
import { apportion } from './drawing';
import { Ledger } from './ledger';
import { spanOf } from './movement';
import { allocate, takeReturn, transferring } from './sales';

const YEAR = { start: '2039-12-31T23:00:00Z', end: '2040-12-31T23:00:00Z' };
const HOUR = { start: '2040-01-14T17:00:00Z', end: '2040-01-14T18:00:00Z' };
const offerOf = (auction, interval = YEAR) => {
  return { auction, direction: 'to-gb', product: 'yearly', ...interval };
};

function sell(ledger, auction, price, volumes, interval = YEAR) {
  const awards = Object.entries(volumes).map(([participant, volumeMw]) => {
    return { participant, blocks: [{ ...interval, volumeMw, price }] };
  });
  return allocate(ledger, offerOf(auction, interval), awards, 0);
}

function transfer(ledger, volumeMw, interval) {
  const handover = { ...spanOf(interval), sender: 'ASH', receiver: 'BIRCH', volumeMw };
  ledger.post(transferring(ledger, handover, { reference: 'transfer 1', madeAt: 0 }));
}

it('keeps a yearly right, and a transfer of it, as one movement each', () => {
  const ledger = new Ledger(spanOf(YEAR));
  sell(ledger, 'Y', '4.20', { ASH: 100 });
  transfer(ledger, 10, HOUR);
  transfer(ledger, 30, YEAR);
  expect(ledger.posted.map(({ volumeMw }) => volumeMw)).toEqual([100, 10, 30]);
});

it.each([
  ['takes a balance below zero', { volumeMw: 101 }, 'is -1 MW'],
  ['is for part of a MW', { volumeMw: 0.5 }, 'cannot be moved'],
  ['is negative', { volumeMw: -1 }, 'cannot be moved'],
  ['reaches past what was read', { to: Date.parse(YEAR.end) + 1 }, 'outside'],
])('stops at a movement that %s', (_, change, message) => {
  const ledger = new Ledger(spanOf(YEAR));
  sell(ledger, 'Y', '4.20', { ASH: 100 });
  const [bought] = ledger.posted;
  const lapsing = {
    ...bought,
    source: bought.target,
    target: { holder: 'ASH', account: 'lapsed' },
  };
  expect(() => ledger.post([{ ...lapsing, ...change }])).toThrow(message);
});

it('does not open on stored movements that spend what was never bought', () => {
  const ledger = new Ledger(spanOf(YEAR));
  sell(ledger, 'Y', '4.20', { ASH: 100 });
  transfer(ledger, 30, HOUR);
  expect(() => new Ledger(spanOf(YEAR), ledger.posted.slice(1))).toThrow('is -30 MW');
});

it.each([
  [10, [10, 10, 10], [4, 3, 3]],
  [5, [1, 2, 7], [1, 1, 3]],
  [7, [60, 30, 10], [4, 2, 1]],
  [0, [0, 0], [0, 0]],
])('shares %d MW over %j as %j', (wantedMw, weights, shares) => {
  expect(apportion(wantedMw, weights)).toEqual(shares);
});

it('resells returns pro rata where the auction sells fewer', () => {
  const ledger = new Ledger(spanOf(YEAR));
  sell(ledger, 'Y', '4.20', { ASH: 100, BIRCH: 100 });
  takeReturn(ledger, offerOf('M', HOUR), { holder: 'ASH', volumeMw: 60 }, 0);
  takeReturn(ledger, offerOf('M', HOUR), { holder: 'BIRCH', volumeMw: 20 }, 0);
  expect(sell(ledger, 'M', '9.00', { CEDAR: 40 }, HOUR)).toEqual([
    { ...spanOf(HOUR), participant: 'ASH', volumeMw: 30, price: '9.00' },
    { ...spanOf(HOUR), participant: 'BIRCH', volumeMw: 10, price: '9.00' },
  ]);
});

it("claims at the mean price of the holder's rights, transferred ones included", () => {
  const ledger = new Ledger(spanOf(YEAR));
  sell(ledger, 'Y', '4.00', { ASH: 100 });
  sell(ledger, 'Q', '9.00', { BIRCH: 20 });
  transfer(ledger, 10, HOUR);
  const [, bought] = ledger.posted;
  const target = { holder: 'BIRCH', account: 'security' };
  ledger.post([{ ...bought, ...spanOf(HOUR), source: bought.target, target, volumeMw: 3 }]);
  // (20 x 9 + 10 x 4) / 30
  expect(claimsIn(ledger, spanOf(HOUR), 60)).toEqual([
    {
      ...{ ...HOUR, participant: 'BIRCH', direction: 'to-gb', reason: 'security' },
      ...{ volumeMw: 3, minutes: 60, originalPrice: '7.333333333334' },
    },
  ]);
});
