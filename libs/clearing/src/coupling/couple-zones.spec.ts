import fc from 'fast-check';
import loadHighs from 'highs';
import { Decimal, parseDecimal, sum } from '#domain';
import { coupleZones, type CouplingInput } from './couple-zones';
import type { Order } from './order-book';

const buy = (volumeMw: number, price: string): Order => ({ side: 'buy', volumeMw, price });
const sell = (volumeMw: number, price: string): Order => ({ side: 'sell', volumeMw, price });

describe('by hand, at EUR 1.25 to the pound', () => {
  // In euros, GB buys at 250 and sells at 100 and 125.
  const gb = [buy(1000, '200'), sell(600, '80'), sell(600, '100')];
  const remote = [buy(500, '300'), sell(1000, '60'), sell(1000, '110')];
  const couple = (changes) =>
    coupleZones({ gb, remote, eurPerGbp: '1.25', toGbMw: 0, fromGbMw: 0, ...changes });

  // prettier-ignore
  it.each([
    // rule                                        changes                                        GBP       EUR       flow  welfare
    ['a closed link leaves each zone to itself',   {},                                            '100.00', '60.00',  0,    '260000.00'],
    ['capacity the wrong way is not used',         { fromGbMw: 500 },                             '100.00', '60.00',  0,    '260000.00'],
    ['a full link parts the prices',               { toGbMw: 300 },                               '100.00', '60.00',  300,  '279500.00'],
    ['a price between two steps is their middle',  { toGbMw: 400 },                               '90.00',  '60.00',  400,  '286000.00'],
    ['but only of what keeps the exporter cheaper', { toGbMw: 500 },                              '80.00',  '80.00',  500,  '290000.00'],
    ['a link with room has one price',             { toGbMw: 900 },                               '80.00',  '100.00', 500,  '290000.00'],
    ['GB exports as a negative flow',              { fromGbMw: 150, remote: [buy(500, '300')] },  '100.00', '300.00', -150, '166250.00'],
    ['a flow that gains nothing is not made',      { toGbMw: 100, remote: [sell(100, '125')] },   '100.00', '125.00', 0,    '140000.00'],
  ])('%s', (_, changes, gbPrice, remotePrice, flowMw, welfareEur) => {
    expect(couple(changes)).toEqual({ gbPrice, remotePrice, flowMw, welfareEur });
  });

  it("rounds a price that does not end in the flow's favour", () => {
    const books = { gb: [buy(10, '200')], remote: [sell(50, '100')] };
    expect(couple({ ...books, eurPerGbp: '1.2', toGbMw: 20 })).toMatchObject({
      gbPrice: '83.333333333333333334',
      remotePrice: '100.00',
    });
  });

  it.each([
    ['an empty book', { remote: [], toGbMw: 100, fromGbMw: 100 }],
    ['buyers alone behind a closed link', { remote: [buy(500, '300')] }],
    ['no buyer anywhere', { gb: [sell(1, '5')], remote: [sell(1, '5')], toGbMw: 9, fromGbMw: 9 }],
  ])('gives no price for %s', (_, changes) => expect(couple(changes)).toBeUndefined());
});

describe('any books that have buyers and sellers', () => {
  const volume = fc.integer({ min: 1, max: 12 }).map((n) => n * 2.5);
  const price = fc.integer({ min: -4, max: 16 }).map((n) => String(n * 7.5));
  const orders = (side) =>
    fc.array(
      fc.tuple(volume, price).map(([mw, at]) => side(mw, at)),
      { minLength: 1, maxLength: 6 },
    );
  const book = fc.tuple(orders(buy), orders(sell)).map((sides) => sides.flat());
  const capacity = fc.integer({ min: 0, max: 16 }).map((n) => n * 2.5);
  const inputs = fc.record({
    gb: book,
    remote: book,
    eurPerGbp: fc.constantFrom('1', '1.25', '1.2', '1.1967'),
    toGbMw: capacity,
    fromGbMw: capacity,
  });

  function programmeOf({ gb, remote, eurPerGbp, toGbMw, fromGbMw }: CouplingInput): string {
    const all = [
      ...gb.map((order) => ({ ...order, zone: 'gb', eur: +order.price * +eurPerGbp })),
      ...remote.map((order) => ({ ...order, zone: 'remote', eur: +order.price })),
    ].map((order, n) => ({ ...order, name: `x${n}`, sign: order.side === 'buy' ? 1 : -1 }));
    const term = (factor: number, name: string) =>
      `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} ${name}`;
    const netDemand = (of: string) =>
      all.flatMap(({ zone, sign, name }) => (zone === of ? term(sign, name) : [])).join(' ');
    return [
      'Maximize',
      `welfare: ${all.map(({ sign, eur, name }) => term(sign * eur, name)).join(' ')}`,
      'Subject To',
      `gb: ${netDemand('gb')} - flow = 0`,
      `remote: ${netDemand('remote')} + flow = 0`,
      'Bounds',
      `${-fromGbMw} <= flow <= ${toGbMw}`,
      ...all.map(({ name, volumeMw }) => `0 <= ${name} <= ${volumeMw}`),
      'End',
    ].join('\n');
  }

  it('reach the welfare that HiGHS finds', async () => {
    const highs = await loadHighs();
    const property = fc.property(inputs, (input) => {
      const { Status, ObjectiveValue } = highs.solve(programmeOf(input));
      expect(Status).toBe('Optimal');
      expect(Math.abs(Number(coupleZones(input).welfareEur) - ObjectiveValue)).toBeLessThan(
        0.00501,
      );
    });
    fc.assert(property, { seed: 21, numRuns: 500 });
  });

  /** Orders in the money must trade, those out of it must not, and those at the price may. */
  function expectSupport(zone: readonly Order[], at: string, exportMw: number): void {
    const mw = (side: string, ...comparisons: number[]) =>
      sum(
        zone
          .filter((order) => order.side === side)
          .filter((order) => comparisons.includes(new Decimal(order.price).comparedTo(at)))
          .map((order) => String(order.volumeMw)),
      ).toNumber();
    expect(exportMw).toBeGreaterThanOrEqual(mw('sell', -1) - mw('buy', 0, 1));
    expect(exportMw).toBeLessThanOrEqual(mw('sell', -1, 0) - mw('buy', 1));
  }

  it('get prices that support the flow, and differ only across a full link', () => {
    const property = fc.property(inputs, (input) => {
      const { gbPrice, remotePrice, flowMw } = coupleZones(input);
      expect([gbPrice, remotePrice].map(parseDecimal)).not.toContain(undefined);
      expectSupport(input.gb, gbPrice, -flowMw);
      expectSupport(input.remote, remotePrice, flowMw);
      const spread = new Decimal(gbPrice).times(input.eurPerGbp).minus(remotePrice);
      expect(spread.times(flowMw).gte(0)).toBe(true);
      expect(Object.is(flowMw, -0)).toBe(false);
      if (spread.gt('1e-17')) expect(flowMw).toBe(input.toGbMw);
      if (spread.lt('-1e-17')) expect(flowMw + input.fromGbMw).toBe(0);
    });
    fc.assert(property, { seed: 22, numRuns: 2000 });
  });
});
