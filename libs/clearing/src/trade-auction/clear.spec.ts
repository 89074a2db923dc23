import { parseTradeAuctionCase } from './case';
import { clearTradeAuction } from './clear';

const at = (time) => `2027-01-14T${time}:00Z`;
const HOUR = { start: at('17:00'), end: at('18:00') };

const lot = (number, volumeMw, more = {}) => ({
  ...{ number, direction: 'buy', volumeMw, interconnectors: ['BN', 'NEMO'], ...HOUR },
  ...more,
});
/** Its participant is the first letter of its id. */
const offer = (id, volumeMw, price, more = {}) => ({
  ...{ id, participant: id[0], type: 'offer', volumeMw, interconnectors: ['BN'], ...HOUR, price },
  ...more,
});
const limit = (maxMw, more = {}) => ({
  ...{ interconnectors: ['BN'], direction: 'buy', ...HOUR, maxMw },
  ...more,
});

const clear = (auction) =>
  clearTradeAuction(parseTradeAuctionCase({ kind: 'trade-auction', seed: 's', ...auction }));
const tradesOf = (auction) =>
  clear(auction).trades.map((t) => `${t.lot} ${t.bid} ${t.interconnector} ${t.volumeMw}`);
const outcomesOf = (auction) =>
  clear(auction).working.lots.map(({ bids }) => bids.map((b) => `${b.bid} ${b.outcome}`));

describe('the working', () => {
  it('tells accepted, curtailed and out of merit apart, and names bids that qualify nowhere', () => {
    const stray = offer('z', 10, '1', { interconnectors: ['EL'] });
    const bids = [offer('c', 50, '30'), offer('a', 60, '10'), stray, offer('b', 60, '20')];
    const auction = { lots: [lot(1, 100)], bids };
    expect(outcomesOf(auction)).toEqual([['a accepted', 'b curtailed', 'c out-of-merit']]);
    expect(clear(auction).working.notQualified).toEqual(['z']);
  });

  it('tells used up, limit reached and beyond reserve apart', () => {
    const lots = [lot(1, 60), lot(2, 100, { reservePrice: '25' })];
    const bids = [offer('a', 60, '10'), offer('b', 60, '20'), offer('c', 50, '30')];
    expect(outcomesOf({ lots, bids, limits: [limit(60)] })[1]).toEqual([
      'a used-up',
      'b limit-reached',
      'c beyond-reserve',
    ]);
  });

  it('blames the draw only where another participant won at that price', () => {
    // By sha256sum, "s:1:b" gives bbf417… and "s:1:a" gives a9028d…
    const bids = [offer('b1', 50, '10'), offer('a1', 50, '10'), offer('a2', 50, '10')];
    expect(outcomesOf({ lots: [lot(1, 50)], bids })).toEqual([
      ['a1 accepted', 'a2 out-of-merit', 'b1 lost-the-draw'],
    ]);
  });
});

describe('limits', () => {
  const bids = [
    offer('a', 300, '10'),
    offer('b', 300, '10', { start: at('17:30'), end: at('18:30') }),
  ];
  const lots = [lot(1, 80), lot(2, 300, { start: at('17:30'), end: at('18:30') })];

  it.each([
    ['covers the half hour that two lots share', '17:00', '19:00', 20],
    ['covers only the second lot', '18:00', '19:00', 100],
    ['ends as the second lot starts', '17:00', '17:30', 300],
  ])('a limit that %s', (_, start, end, secondMw) => {
    const limits = [limit(100, { start: at(start), end: at(end) })];
    expect(tradesOf({ lots, bids, limits })).toEqual(['1 a BN 80', `2 b BN ${secondMw}`]);
  });

  it('does not net opposite directions', () => {
    const auction = {
      lots: [lot(1, 100, { direction: 'sell' }), lot(2, 100)],
      bids: [offer('a', 100, '10', { type: 'bid' }), offer('b', 100, '10')],
      limits: [limit(40)],
    };
    expect(tradesOf(auction)).toEqual(['1 a BN 100', '2 b BN 40']);
  });

  it('keeps trades whole under a fractional limit, and spills to the next link', () => {
    const bids = [offer('a', 100, '10', { interconnectors: ['EL', 'BN', 'NEMO'] })];
    expect(tradesOf({ lots: [lot(1, 100)], bids, limits: [limit(40.9)] })).toEqual([
      '1 a BN 40',
      '1 a NEMO 60',
    ]);
  });
});

describe("a lot's figures", () => {
  it('clears nothing at 0 MW, and has no prices', () => {
    expect(clear({ lots: [lot(1, 0)], bids: [offer('a', 5, '10')] }).lots).toEqual([
      {
        number: 1,
        clearedMw: 0,
        totalBidMw: 5,
        bestPrice: null,
        clearingPrice: null,
        vwaPrice: null,
      },
    ]);
  });

  it.each([
    ['1.00', '1.01', '1.01'],
    ['-1.00', '-1.01', '-1.01'],
    ['-0.01', '0.01', '0.00'],
  ])('averages %s and %s to %s, half away from zero', (first, second, average) => {
    const bids = [offer('a', 1, first), offer('b', 1, second)];
    expect(clear({ lots: [lot(1, 2)], bids }).lots[0].vwaPrice).toBe(average);
  });

  it('qualifies a bid whose times are written with another offset', () => {
    const times = { start: '2027-01-14T18:00:00+01:00', end: '2027-01-14T19:00:00.000+01:00' };
    expect(tradesOf({ lots: [lot(1, 5)], bids: [offer('a', 5, 10, times)] })).toEqual(['1 a BN 5']);
  });
});

describe('a malformed case', () => {
  it.each([
    ['bids[0].price', { bids: [offer('a', 5, '1.005')] }],
    ['bids[0].price', { bids: [offer('a', 5, undefined)] }],
    ['bids[0].volumeMw', { bids: [offer('a', 5.5, '1')] }],
    ['bids[1].id', { bids: [offer('a', 5, '1'), offer('a', 5, '2')] }],
    ['lots[1].number', { lots: [lot(1, 5), lot(1, 6)] }],
    ['lots[0].start', { lots: [lot(1, 5, { start: '2027-01-14T17:00:00' })] }],
    ['lots[0].end', { lots: [lot(1, 5, { end: at('16:00') })] }],
    ['lots[0].end', { lots: [lot(1, 5, { end: '2028-02-19T17:00:00Z' })] }],
    ['lots[0].reservePrice', { lots: [lot(1, 5, { reservePrice: '1'.repeat(41) })] }],
    ['reserve', { lots: [lot(1, 5, { reserve: '10' })] }],
    ['limits[0].maxMw', { limits: [limit(-1)] }],
  ])('is invalid, and names %s', (field, change) => {
    expect(() => clear({ lots: [lot(1, 5)], bids: [], ...change })).toThrow(
      expect.objectContaining({ code: 'invalid-case', message: expect.stringContaining(field) }),
    );
  });
});
