import fc from 'fast-check';
import { Decimal } from '#domain';
import { assessDelivery } from './assess-delivery';

const at = (hour: number) => new Date(Date.UTC(2040, 0, 1, hour)).toISOString();

/** Its auction opens at the hour given, and it is scheduled two hours later. */
function trade(direction, owedMw: number, opened: number) {
  return { direction, owedMw, auctionOpenedAt: at(opened), scheduledAt: at(opened + 2) };
}

function flow(direction, mw: number | string, made: number, isConverted = false) {
  return { direction, gbMw: new Decimal(mw), madeAt: at(made), isConverted };
}

const buy = (mw, opened = 10) => trade('buy', mw, opened);
const sell = (mw, opened = 10) => trade('sell', mw, opened);
const toGb = (mw, made = 20) => flow('to-gb', mw, made);
const fromGb = (mw, made = 20) => flow('from-gb', mw, made);
const converted = (mw, direction = 'to-gb') => flow(direction, mw, 20, true);

function assess(trades, nominations) {
  const deliveries = assessDelivery({ trades, nominations, toleranceMw: 1 });
  return {
    delivered: deliveries.map(({ deliveredMw }) => deliveredMw),
    breach: deliveries.map(({ breachMw }) => breachMw),
  };
}

// prettier-ignore
it.each([
  // Rule                                          Trades                      Nominations                      Delivered   Breach
  ['no nomination delivers nothing',               [buy(100)],                 [],                              [0],        [0]],
  ['a buy is delivered towards GB',                [buy(100)],                 [toGb(60), toGb(30)],            [90],       [0]],
  ['a sell is delivered from GB',                  [sell(100)],                [fromGb(100)],                   [100],      [0]],
  ['over-delivery earns nothing',                  [buy(100)],                 [toGb(150)],                     [100],      [0]],
  ['an older position delivers nothing',           [buy(100)],                 [toGb(70, 9), toGb(30, 10)],     [0],        [0]],
  ['a nomination in the window delivers',          [buy(100)],                 [toGb(100, 11)],                 [100],      [0]],
  ['an earlier opposite one does not count',       [buy(100)],                 [toGb(100), fromGb(80, 11)],     [100],      [0]],
  ['a later opposite one counts',                  [buy(100)],                 [toGb(100), fromGb(30, 13)],     [70],       [30]],
  ['netting that is made up is still a breach',    [buy(100)],                 [toGb(130), fromGb(30)],         [100],      [30]],
  ['delivery is never below zero',                 [buy(100)],                 [toGb(100), fromGb(250)],        [0],        [250]],
  ['trades fill in the order formed',              [buy(100), buy(100, 14)],   [toGb(150)],                     [100, 50],  [0, 0]],
  ['each fills only after its own opening',        [buy(100), buy(100, 14)],   [toGb(200, 13)],                 [100, 0],   [0, 0]],
  ['the oldest nominations go first',              [buy(100), buy(100, 14)],   [toGb(100), toGb(100, 13)],      [100, 100], [0, 0]],
  ['an opposite MW counts once',                   [buy(100), buy(100, 14)],   [toGb(200), fromGb(50)],         [100, 50],  [50, 0]],
  ['netting never costs a later trade',            [buy(100), buy(100, 14)],   [toGb(100, 13), fromGb(50, 13), toGb(100)], [50, 100], [50, 0]],
  ['a cancelled trade takes and breaches nothing', [buy(0), buy(100, 14)],     [toGb(100), fromGb(10)],         [0, 90],    [0, 10]],
  ['delivering an opposite trade is no netting',   [buy(100), sell(60, 14)],   [toGb(100), fromGb(60)],         [100, 60],  [0, 0]],
  ['but its excess is',                            [buy(100), sell(60, 14)],   [toGb(100), fromGb(70)],         [90, 60],   [10, 0]],
  ['unless conversion made it',                    [buy(100), sell(60, 14)],   [toGb(100), converted('60.9', 'from-gb')], [100, 60], [0, 0]],
  ['the tolerance forgives a conversion',          [buy(100)],                 [converted(99)],                 [100],      [0]],
  ['beyond it the whole shortfall stands',         [buy(100)],                 [converted('98.99')],            [98.99],    [0]],
  ['it forgives nothing stated at the GB side',    [buy(100)],                 [toGb(99)],                      [99],       [0]],
  ['it does not deliver from nothing',             [buy(1)],                   [converted(0)],                  [0],        [0]],
])('%s', (_, trades, nominations, delivered, breach) => {
  expect(assess(trades, nominations)).toEqual({ delivered, breach });
});

describe('for any trades and nominations', () => {
  const [mw, hour] = [fc.nat(200), fc.nat(12)];
  const trades = fc.array(
    fc.tuple(fc.constantFrom('buy', 'sell'), mw, hour).map((terms) => trade(...terms)),
    { maxLength: 5 },
  );
  const flows = (isConverted: fc.Arbitrary<boolean>) =>
    fc.array(
      fc
        .tuple(fc.constantFrom('to-gb', 'from-gb'), mw, hour, isConverted)
        .map((terms) => flow(...terms)),
      { maxLength: 8 },
    );
  const RUNS = { seed: 7, numRuns: 500 };
  const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

  it('delivers and flags no MW twice', () => {
    const property = fc.property(trades, flows(fc.constant(false)), (owed, nominations) => {
      const { delivered, breach } = assess(owed, nominations);
      const nominated = (way) =>
        total(nominations.filter(({ direction }) => direction === way).map(({ gbMw }) => +gbMw));
      const of = (side, values) => total(values.filter((_, n) => owed[n].direction === side));
      expect(of('buy', delivered) + of('sell', breach)).toBeLessThanOrEqual(nominated('to-gb'));
      expect(of('sell', delivered) + of('buy', breach)).toBeLessThanOrEqual(nominated('from-gb'));
    });
    fc.assert(property, RUNS);
  });

  it('does not depend on the order in which nominations arrived', () => {
    const property = fc.property(trades, flows(fc.boolean()), (owed, nominations) => {
      expect(assess(owed, nominations.toReversed())).toEqual(assess(owed, nominations));
    });
    fc.assert(property, RUNS);
  });

  it('finds no fault with a counterparty that nominates just what it owes', () => {
    const property = fc.property(trades, (owed) => {
      const exact = owed.map(({ direction, owedMw }) =>
        (direction === 'buy' ? toGb : fromGb)(owedMw),
      );
      const delivered = owed.map(({ owedMw }) => owedMw);
      expect(assess(owed, exact)).toEqual({ delivered, breach: owed.map(() => 0) });
    });
    fc.assert(property, RUNS);
  });
});
