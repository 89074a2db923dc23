import fc from 'fast-check';
import { Decimal, plusMinutes } from '#domain';
import { parseNtcCase } from './parse-case';
import { valueNtc } from './value-ntc';
import { valuePeriod } from './value-period';

const START = '2027-01-14T17:00:00Z';
const TERMS = { regime: 'explicit', sendingLoss: 0, receivingLoss: 0, imbalanceSign: 'position' };
const LOSSES = { sendingLoss: '0.01', receivingLoss: '0.02' };
const IMPLICIT = { regime: 'implicit' };
const SYSTEM = { imbalanceSign: 'system' };

// Each cuts 100 MW of one type of capacity.
const CUT = { capabilityMw: 1000, nesoLimitMw: 900, remoteLimitMw: null };
const DA_FREE = { ...CUT, stage: 'day-ahead', allocatedMw: 0 };
const DA_SOLD = { ...DA_FREE, allocatedMw: 1000 };
const ID_FREE = { ...DA_FREE, stage: 'intraday' };
const ID_SOLD = { ...DA_SOLD, stage: 'intraday' };

const PRICES = { gbPrices: [{ price: '100' }], remotePrice: '80' };
const quote = (price, volumeMwh?) => ({ price, volumeMwh });
const step = (minutes, price, state?) => ({ minutes, price, state });
const bid = (volumeMw, price) => ({ volumeMw, price });
const outcome = (gbPrice, remotePrice, flowMw) => ({ gbPrice, remotePrice, flowMw });
const LADDER = [bid(300, '5'), bid(100, '9'), bid(100, '6')];
const auction = (offeredMw, rest = {}) => ({ auction: { offeredMw, bids: LADDER, ...rest } });
const IMBALANCE = {
  gbImbalance: [step(30, '150', 'deficit'), step(30, '50', 'surplus')],
  remoteImbalance: [step(15, '-40', 'surplus'), step(45, '80', 'deficit')],
};
const COUPLING = { actual: outcome('50', '100', -900), rerun: outcome('55', '104', -1000) };

function periodOf(stages, { minutes = 60, direction = 'to-gb', start = START } = {}) {
  return { start, end: plusMinutes(start, minutes), direction, stages };
}

function caseOf(stage, { minutes, direction, eurPerGbp = '1.2', ...terms }: Record<string, never>) {
  const periods = [periodOf([stage], { minutes, direction })];
  return { kind: 'ntc', agreement: { ...TERMS, ...terms }, eurPerGbp, periods };
}

const value = (input) => valueNtc(parseNtcCase(input));
const failure = (code: string, words: string) =>
  expect.objectContaining({ code, message: expect.stringContaining(words) });

const EXPORT = { direction: 'from-gb' };
const UNFLOORED = { ...EXPORT, floorSpreadAtZero: false };
const NO_RATE = { eurPerGbp: null };

// At EUR 1.2 to the pound, for an hour towards GB unless the settings say otherwise.
// prettier-ignore
const RULES = [
  // method  rule                                         stage    inputs                                                  settings                   amounts
  ['1',    "pays the Access Rules' price",                DA_SOLD, { accessRulesPrice: '7.5' },                            NO_RATE,                   ['750.00']],
  ['1',    'takes 0 for a price',                         DA_SOLD, { ...PRICES, accessRulesPrice: 0 },                     {},                        ['0.00']],
  ['1',    'falls back on the spread',                    DA_SOLD, PRICES,                                                 {},                        ['4000.00']],
  ['1',    'floors it whatever the terms',                DA_SOLD, PRICES,                                                 UNFLOORED,                 ['0.00']],
  ['2.1',  'gives 38,000 less 36,000, with no losses',    ID_FREE, { coupling: COUPLING },                                 { ...IMPLICIT, ...EXPORT, ...LOSSES }, ['2000.00']],
  ['2.2',  'ignores a coupling on an explicit link',      DA_FREE, { ...PRICES, coupling: COUPLING },                      {},                        ['4000.00']],
  ['2.2',  'serves an implicit link intraday',            ID_FREE, PRICES,                                                 IMPLICIT,                  ['4000.00']],
  ['2.2',  'gives 117.60 less 80.80 after losses',        DA_FREE, PRICES,                                                 LOSSES,                    ['3680.00']],
  ['2.2',  'gives 78.40 less 121.20 the other way',       DA_FREE, PRICES,                                                 { ...UNFLOORED, ...LOSSES }, ['-4280.00']],
  ['2.2',  'floors a negative spread by default',         DA_FREE, PRICES,                                                 EXPORT,                    ['0.00']],
  ['2.2',  'pays a quarter for 15 minutes',               DA_FREE, PRICES,                                                 { minutes: 15 },           ['1000.00']],
  ['2.2',  'needs no volume for one quote',               DA_FREE, { ...PRICES, gbPrices: [quote('100', 0)] },             {},                        ['4000.00']],
  ['2.2',  'sees half a cent through a mean of thirds',   DA_FREE, { gbPrices: [quote('0.01', 1), quote(0, 2)], remotePrice: 0, capabilityMw: 901.25 }, {}, ['0.01']],
  ['2.2',  "and through NESO's share of 1 MW in 3",       DA_FREE, { gbPrices: [quote(0)], remotePrice: '-0.005', capabilityMw: 902, remoteLimitMw: 899 }, {}, ['0.01']],
  ['2.2',  'never shows minus zero',                      DA_FREE, { gbPrices: [quote(0)], remotePrice: '-0.00001' },      UNFLOORED,                 ['0.00']],
  ['3',    'is short where it receives',                  ID_SOLD, IMBALANCE,                                              { ...LOSSES, ...NO_RATE }, ['9800.00', '-5050.00']],
  ['3',    'and long where it sends',                     ID_SOLD, IMBALANCE,                                              { ...LOSSES, ...EXPORT },  ['-10100.00', '4900.00']],
  ['3',    "signs each step by its system's state",       ID_SOLD, IMBALANCE,                                              SYSTEM,                    ['5000.00', '7000.00']],
  ['3',    'rounds half a cent away from zero',           ID_SOLD, { gbImbalance: [step(20, '0.01'), step(40, 0)], remoteImbalance: [step(20, '0.01'), step(40, 0)], capabilityMw: 901.5 }, {}, ['0.01', '-0.01']],
  ['4a',   'gives 200 at 6 less 100 at 9',                ID_FREE, auction(100),                                           NO_RATE,                   ['300.00']],
  ['4a',   'takes the published result: 199 at 6 less 99 at 8', ID_FREE, auction(100, { allocatedMw: 99, price: '8' }),    {},                        ['402.00']],
  ['4a',   'prices the offer, not the sale: 300 at 5 less 200 at 5', ID_FREE, auction(201, { allocatedMw: 200 }),          {},                        ['500.00']],
  ['4a',   'serves every bid at 0: less 400 at 5',        ID_FREE, auction(400),                                           {},                        ['-2000.00']],
  ['4a',   'or at the lowest: 500 at 5 less 450 at 5',    ID_FREE, auction(450),                                           { undersubscribedPrice: 'lowest-bid' }, ['250.00']],
  ['4a',   'is 0 where no bid was turned away',           ID_FREE, auction(500, { price: '5' }),                           {},                        ['0.00']],
  ['4a',   'or none was made',                            ID_FREE, auction(100, { bids: [] }),                             {},                        ['0.00']],
  ['4b',   'takes the middle price, by value',            ID_FREE, { auction: { offeredMw: 0 }, history: ['10', '9', 0] }, NO_RATE,                   ['900.00']],
  ['4b',   'looks back 31 days, then drops nulls',        ID_FREE, { ...auction(0), history: ['99', '2', ...Array(29).fill(null), '3'] }, {},         ['250.00']],
] as const;

describe.each(RULES)('method %s %s', (method, _, stage, inputs, settings, amounts) => {
  const lines = () => value(caseOf({ ...stage, ...inputs }, settings)).lines;

  it(`at ${amounts.join(' and ')}`, () => {
    expect(lines()).toMatchObject(amounts.map((amount) => ({ method, amount })));
  });

  it('and shows a calculation that comes to that', () => {
    for (const { working, amount, currency } of lines()) {
      const [written, result] = working.calculation.split(' = ');
      const arithmetic = written.replace(/\[.*\]| MW| h/g, '').replaceAll('×', '*');
      const evaluated = new Function('max', `return ${arithmetic}`)(Math.max);
      expect(result).toBe(`${amount} ${currency}`);
      expect(Math.abs(evaluated - Number(amount))).toBeLessThan(0.00501);
    }
  });
});

// prettier-ignore
it.each([
  // method  stage    inputs                                                            settings  each line lacks
  ['1',      DA_SOLD, {},                                                               NO_RATE,  [['gbPrices', 'remotePrice', 'eurPerGbp']]],
  ['2.1',    DA_FREE, { ...PRICES, coupling: { actual: COUPLING.actual } },             IMPLICIT, [['coupling.rerun']]],
  ['2.1',    DA_FREE, { coupling: COUPLING },                              { ...IMPLICIT, ...NO_RATE }, [['eurPerGbp']]],
  ['2.2',    DA_FREE, { ...PRICES, remotePrice: null },                                 {},       [['remotePrice']]],
  ['2.2',    DA_FREE, { ...PRICES, gbPrices: [] },                                      {},       [['gbPrices']]],
  ['2.2',    DA_FREE, { ...PRICES, gbPrices: [quote(1, 1), quote(null, 1)] },           {},       [['gbPrices']]],
  ['2.2',    DA_FREE, { ...PRICES, gbPrices: [quote(1, 1), quote(2)] },                 {},       [['gbPrices.volumeMwh']]],
  ['2.2',    DA_FREE, { ...PRICES, gbPrices: [quote(1, 0), quote(2, 0)] },              {},       [['gbPrices.volumeMwh']]],
  ['3',      ID_SOLD, { ...IMBALANCE, gbImbalance: [step(30, '1')] },                   {},       [['gbImbalance'], undefined]],
  ['3',      ID_SOLD, { ...IMBALANCE, gbImbalance: [step(60, '1'), step(30, '1')] },    {},       [['gbImbalance'], undefined]],
  ['3',      ID_SOLD, { ...IMBALANCE, remoteImbalance: [step(60, '1')] },               SYSTEM,   [undefined, ['remoteImbalance.state']]],
  ['4a',     ID_FREE, { history: ['1'] },                                               {},       [['auction']]],
  ['4a',     ID_FREE, { auction: { offeredMw: 100 } },                                  {},       [['auction.bids']]],
  ['4b',     ID_FREE, { ...auction(0), history: ['1', ...Array(31).fill(null)] },       {},       [['history']]],
])('blocks method %s for what it lacks (%#)', (method, stage, inputs, settings, missing) => {
  const input = caseOf({ ...stage, ...inputs }, settings);
  const { agreement, eurPerGbp, periods } = parseNtcCase(input);
  const lines = valuePeriod(agreement, eurPerGbp ?? undefined, periods[0]);
  expect(lines.map((line) => [line.method, line.missing, line.amount === null])).toEqual(
    missing.map((names) => [method, names, names !== undefined]),
  );
  const names = missing.find(Boolean).join(', ');
  expect(() => value(input)).toThrow(failure('missing-input', `${START} to-gb: method ${method} at the ${stage.stage} stage lacks ${names}`));
});

it.each(['nesoLimitMw', 'remoteLimitMw', 'capabilityMw', 'allocatedMw'])(
  'needs %s even where nothing else is cut',
  (name) => {
    const stage = { ...DA_FREE, nesoLimitMw: null, [name]: undefined };
    expect(() => value(caseOf(stage, {}))).toThrow(failure('missing-input', name));
  },
);

it("needs no price for the remote operator's cut", () => {
  const stage = { ...DA_FREE, nesoLimitMw: null, remoteLimitMw: 0 };
  expect(value(caseOf(stage, NO_RATE))).toEqual({
    lines: [],
    totals: { EUR: '0.00', GBP: '0.00' },
  });
});

const withPeriods = (...periods) => ({ ...caseOf(DA_FREE, {}), periods });

// prettier-ignore
it.each([
  ['periods[0].end',             withPeriods(periodOf([], { minutes: 45 }))],
  ['periods[0].end',             withPeriods(periodOf([], { minutes: -60 }))],
  ['periods[0] overlaps',        withPeriods(periodOf([], { start: '2027-01-14T18:45:00+01:00' }), periodOf([]))],
  ['stages[1] is out of order',  withPeriods(periodOf([ID_FREE, DA_FREE]))],
  ['stages[1] is out of order',  withPeriods(periodOf([DA_FREE, DA_FREE]))],
  ['stages[1] is out of order',  withPeriods(periodOf([{ ...ID_FREE, gate: 2 }, { ...ID_FREE, gate: 1 }]))],
  ['nesoLimitMw',                caseOf({ ...DA_FREE, nesoLimitMw: -500 }, {})],
  ['tecMW',                      caseOf({ ...DA_FREE, tecMW: 0 }, {})],
  ['remotePrice',                caseOf({ ...DA_FREE, remotePrice: '1'.repeat(41) }, {})],
  ['imbalanceSign',              caseOf(DA_FREE, { imbalanceSign: undefined })],
  ['sendingLoss',                caseOf(DA_FREE, { sendingLoss: '1.17' })],
  ['eurPerGbp',                  caseOf(DA_FREE, { eurPerGbp: 0 })],
  ['eurPerGbp',                  caseOf(DA_FREE, { eurPerGbp: 'par' })],
])('refuses a case at %s', (words, input) => {
  expect(() => value(input)).toThrow(failure('invalid-case', words));
});

it('places each line in its period and stage, and gives both intercepts of 4a', () => {
  const intraday = { ...ID_FREE, gate: 2, nesoLimitMw: 700, allocatedMw: 800 };
  const stages = [
    { ...DA_FREE, ...PRICES },
    { ...intraday, ...IMBALANCE, ...auction(100) },
  ];
  const { lines, totals } = value(withPeriods(periodOf(stages), periodOf([], EXPORT)));
  const intercepts = { actualMw: 100, actualPrice: '9.00', unrestrictedMw: 200 };
  expect(lines).toMatchObject([
    { start: START, end: '2027-01-14T18:00:00Z', stageIndex: 0, capacity: 'unallocated' },
    { stageIndex: 1, gate: 2, capacity: 'allocated', currency: 'GBP' },
    { stageIndex: 1, gate: 2, capacity: 'allocated', currency: 'EUR' },
    { capacity: 'unallocated', working: { values: { ...intercepts, unrestrictedPrice: '6.00' } } },
  ]);
  expect(totals).toEqual({ EUR: '-700.00', GBP: '10000.00' });
});

it('agrees with whole-number arithmetic on any shared spread', () => {
  const cents = fc.integer({ min: -5000, max: 50_000 });
  const quotes = fc.array(fc.tuple(cents, fc.integer({ min: 1, max: 9 })), { minLength: 1 });
  const limit = fc.integer({ min: 0, max: 999 });
  const minutes = fc.constantFrom(15, 30, 60);
  const price = (amount) => new Decimal(String(amount)).div(100).toFixed(2);
  const property = fc.property(
    quotes,
    cents,
    limit,
    limit,
    minutes,
    (gb, far, ours, theirs, length) => {
      const weight = BigInt(gb.reduce((total, [, mwh]) => total + mwh, 0));
      const weighted = BigInt(gb.reduce((total, [at, mwh]) => total + at * mwh, 0));
      const halfMw = BigInt(2 * (1000 - ours) - (1000 - Math.max(ours, theirs)));
      const top =
        (weighted * 12n * 98n - BigInt(far) * weight * 10n * 101n) * halfMw * BigInt(length);
      const bottom = weight * 1000n * 2n * 60n;
      const rounded = (2n * top + (top < 0n ? -bottom : bottom)) / (2n * bottom);
      const stage = {
        ...DA_FREE,
        nesoLimitMw: ours,
        remoteLimitMw: theirs,
        gbPrices: gb.map(([at, mwh]) => quote(price(at), mwh)),
        remotePrice: price(far),
      };
      const settings = { ...LOSSES, floorSpreadAtZero: false, minutes: length };
      expect(value(caseOf(stage, settings)).totals.EUR).toBe(price(rounded));
    },
  );
  fc.assert(property, { seed: 14, numRuns: 1000 });
});

it('values a month of quarter hours in both directions', () => {
  const stages = [
    { ...DA_FREE, ...PRICES },
    { ...ID_FREE, nesoLimitMw: 800, ...auction(100) },
  ];
  const periods = Array.from({ length: 6000 }, (_, n) =>
    periodOf(stages, {
      minutes: 15,
      start: plusMinutes(START, 15 * Math.floor(n / 2)),
      direction: n % 2 ? 'to-gb' : 'from-gb',
    }),
  );
  // 3,000 spreads of 1,000.00 and 6,000 auctions of 75.00.
  expect(value(withPeriods(...periods)).totals.EUR).toBe('3450000.00');
});
