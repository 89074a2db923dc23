import fc from 'fast-check';
import { parseTradeSettlementCase } from './case';
import { settleTrade } from './settle';

const TRADE = {
  direction: 'buy',
  volumeMw: 100,
  price: '125.00',
  defaultPrice: '75.00',
  start: '2027-01-14T17:00:00Z',
  end: '2027-01-14T18:00:00Z',
};

function settle(trade = {}, rest = {}) {
  const settlement = { trade: { ...TRADE, ...trade }, deliveredMw: [100, 100], ...rest };
  return settleTrade(parseTradeSettlementCase({ kind: 'trade-settlement', ...settlement }));
}

// prettier-ignore
it.each([
  // rule                                    trade                                  series                                            amount       charge     net
  ['over-delivery offsets nothing',          {},                                    { deliveredMw: [200, 0] },                        '12500.00',  '2500.00', '10000.00'],
  ['a sale is paid to the operator',         { direction: 'sell', price: '50.00' }, { deliveredMw: [100, 90] },                       '-5000.00',  '125.00',  '-5125.00'],
  ['a default never pays the defaulter',     { price: '70.00' },                    { deliveredMw: [0, 0] },                          '7000.00',   '0.00',    '7000.00'],
  ['relief past the shortfall earns nothing', {},                                   { deliveredMw: [90, 90], relievedMw: [50, 0] },   '12500.00',  '250.00',  '12250.00'],
  ['cancelling removes the payment',         {},                                    { deliveredMw: [0, 0], cancelledMw: [100, 100] }, '0.00',      '0.00',    '0.00'],
  ['a fractional delivery stays exact',      {},                                    { deliveredMw: [99.9, 99.7] },                    '12500.00',  '10.00',   '12490.00'],
  ['half a penny rounds up on a buy',        { volumeMw: 1, price: '0.01' },        { cancelledMw: [1, 0] },                          '0.01',      '0.00',    '0.01'],
  ['and down on a sale',                     { volumeMw: 1, price: '0.01', direction: 'sell' }, { cancelledMw: [1, 0] },              '-0.01',     '0.00',    '-0.01'],
])('%s', (_, trade, series, tradeAmount, defaultCharge, net) => {
  expect(settle(trade, series)).toMatchObject({ tradeAmount, defaultCharge, net });
});

// prettier-ignore
it.each([
  // direction  traded     next best  corrected
  ['buy',       '12.00',   '115.05',  '103.55'],
  ['buy',       '110.00',  '115.00',  '110.00'],
  ['buy',       '-500.00', '-50.00',  '-55.00'],
  ['sell',      '500.00',  '50.00',   '55.00'],
  ['sell',      '52.00',   '50.00',   '52.00'],
  ['sell',      '40.00',   '-40.00',  '-36.00'],
])('a manifest error in a %s at %s, next to %s, settles at %s', (direction, traded, nextBestPrice, price) => {
  expect(settle({ direction, price: traded }, { nextBestPrice }).price).toBe(price);
});

it.each([
  ['spring', '2027-03-28T00:00:00Z', '2027-03-29T00:00:00+01:00', 46, '2300.000'],
  ['autumn', '2027-10-31T00:00:00+01:00', '2027-11-01T00:00:00Z', 50, '2500.000'],
])('counts the half hours of the %s clock-change day', (_, start, end, halfHours, energyMwh) => {
  const deliveredMw = Array(halfHours).fill(100);
  expect(settle({ start, end }, { deliveredMw }).energyMwh).toBe(energyMwh);
});

it.each([
  ['missing-input', 'deliveredMw[1]', {}, { deliveredMw: [100, null] }],
  ['missing-input', 'deliveredMw[0]', {}, { deliveredMw: undefined }],
  ['missing-input', 'defaultPrice', { defaultPrice: undefined }, { deliveredMw: [100, 0] }],
  ['invalid-case', 'deliveredMw', {}, { deliveredMw: [100] }],
  ['invalid-case', 'relievedMw', {}, { relievedMw: [0, 0, 0] }],
  ['invalid-case', 'cancelledMw[1]', {}, { cancelledMw: [0, 101] }],
  ['invalid-case', 'trade.start', { start: '2027-01-14T17:15:00Z' }, {}],
  ['invalid-case', 'trade.price', { price: '1e3' }, {}],
])('gives %s for %s', (code, field, trade, rest) => {
  expect(() => settle(trade, rest)).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(field) }),
  );
});

it('needs no default price where nothing is short', () => {
  expect(settle({ defaultPrice: undefined }).net).toBe('12500.00');
});

it('agrees with whole-number arithmetic in half pence', () => {
  const pence = fc.integer({ min: -9_999_900, max: 9_999_900 });
  const toPence = (halves) => Math.sign(halves) * Math.ceil(Math.abs(halves) / 2);
  const text = (amount) => (amount / 100).toFixed(2);
  fc.assert(
    fc.property(
      fc.boolean(),
      pence,
      pence,
      fc.nat(150),
      fc.nat(100),
      (isBuy, price, fallback, mw, cut) => {
        const sign = isBuy ? 1 : -1;
        const amount = toPence(sign * (200 - cut) * price);
        const charge = toPence(
          Math.max(0, 100 - cut - mw) * Math.max(0, sign * (price - fallback)),
        );
        const trade = {
          direction: isBuy ? 'buy' : 'sell',
          price: text(price),
          defaultPrice: text(fallback),
        };
        expect(settle(trade, { deliveredMw: [100, mw], cancelledMw: [0, cut] })).toMatchObject({
          tradeAmount: text(amount),
          defaultCharge: text(charge),
          net: text(amount - charge),
        });
      },
    ),
    { seed: 103, numRuns: 500 },
  );
});
