import fc from 'fast-check';
import { instantOf, MINUTE_MS, type MarketKind } from '#domain';
import { readFile, TEMPLATES, writeTemplate } from '../reading';

const KINDS = Object.keys(TEMPLATES) as MarketKind[];

const maybe = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined });
const cost = fc.stringMatching(/^(0|[1-9]\d{0,3})\.\d\d(\d{0,2}[1-9])?$/);
const price = fc.oneof(cost, fc.stringMatching(/^-[1-9]\d{0,2}\.\d\d[1-9]?$/));
const whole = fc.integer({ min: 0, max: 5000 });
const megawatts = fc.oneof(
  whole,
  fc.integer({ min: 0, max: 2_000_000 }).map((kw) => kw / 1000),
);
const net = fc.oneof(
  megawatts,
  fc.integer({ min: -2_000_000, max: -1 }).map((kw) => kw / 1000),
);
const name = fc.constantFrom('IDA2', 'A, "B"; C', '=1+1', 'Été 7', 'No. 1');
const zone = { zone: fc.constantFrom('GB', 'DE-LU', 'SEM') };
const link = { interconnector: fc.constantFrom('IFA1', 'VKL', 'MOYLE') };
const flow = { ...link, direction: fc.constantFrom('to-gb', 'from-gb') };
const gated = (...others: string[]) => ({
  stage: fc.constantFrom('day-ahead', 'intraday', ...others),
  gate: maybe(fc.integer({ min: 1, max: 4 })),
});
const exchangePrice = {
  ...zone,
  price,
  exchange: maybe(name),
  volumeMwh: maybe(fc.stringMatching(/^[1-9]\d{0,4}\.\d{3}$/)),
};

const VALUES: Record<MarketKind, Record<string, fc.Arbitrary<unknown>>> = {
  'day-ahead-prices': exchangePrice,
  'intraday-prices': { ...exchangePrice, auction: name },
  'imbalance-prices': {
    ...zone,
    price,
    state: maybe(fc.constantFrom('surplus', 'deficit')),
    surplusPrice: maybe(price),
  },
  'exchange-rates': { eurPerGbp: fc.stringMatching(/^1\.\d{4}$/) },
  'bank-holidays': { name },
  'ntc-limits': {
    ...link,
    ...gated(),
    operator: fc.constantFrom('neso', 'remote'),
    toGbMw: fc.option(megawatts),
    fromGbMw: fc.option(megawatts),
    toGbReason: maybe(fc.option(name)),
    fromGbReason: maybe(fc.option(name)),
    uploadedAt: maybe(fc.constantFrom('2027-10-31T01:30:05Z', '2027-03-01T00:00:00.250Z')),
    version: maybe(fc.integer({ min: 1, max: 20 })),
  },
  outages: { ...flow, availableMw: megawatts },
  capability: { ...flow, capabilityMw: megawatts },
  'tec-reductions': { ...flow, tecMw: megawatts },
  'allocated-capacity': { ...flow, ...gated(), allocatedMw: net },
  nominations: { ...flow, ...gated('long-term', 'total'), nominatedMw: megawatts },
  'offered-capacity': { ...flow, ...gated('long-term'), offeredMw: megawatts },
  'capacity-results': {
    ...flow,
    ...gated('long-term'),
    auction: name,
    offeredMw: whole,
    requestedMw: whole,
    allocatedMw: whole,
    price: fc.option(cost),
  },
  'capacity-bids': { ...flow, auction: name, volumeMw: whole, price: cost },
  'access-rules-prices': { ...flow, price },
  'coupling-outcomes': {
    ...flow,
    ...gated(),
    actualGbPrice: price,
    actualRemotePrice: price,
    actualFlowMw: net,
    rerunGbPrice: price,
    rerunRemotePrice: price,
    rerunFlowMw: net,
  },
  'order-books': {
    ...link,
    ...gated(),
    ...zone,
    price,
    side: fc.constantFrom('buy', 'sell'),
    volumeMw: megawatts,
  },
};

/** Half hours that run through the autumn clock change. */
function timeAt(kind: MarketKind, index: number) {
  if (kind === 'exchange-rates') return { month: `2027-0${index + 1}` };
  if (kind === 'bank-holidays') return { date: `2027-05-0${index + 1}` };
  const at = (step: number) => instantOf(Date.UTC(2027, 9, 30, 23, 30) + step * 30 * MINUTE_MS);
  return { start: at(index), end: at(index + 1) };
}

describe.each(KINDS)('the %s template', (kind) => {
  it('reads its example back, as its own kind', async () => {
    const { headings, example } = TEMPLATES[kind];
    const file = await readFile(Buffer.from([headings, ...example].join('\n')));
    expect(example.map((cells) => cells.length)).toEqual(example.map(() => headings.length));
    expect([file.kind, file.rows.length, file.warnings]).toEqual([kind, example.length, []]);
  });

  it('reads back the rows that were written', async () => {
    const drawn = fc.array(fc.record(VALUES[kind]), { minLength: 1, maxLength: 6 });
    const property = fc.asyncProperty(drawn, async (values) => {
      const rows = values.map(({ gate, ...rest }, index) => ({
        ...rest,
        ...(rest.stage === 'intraday' && { gate }),
        ...('zone' in rest && { currency: rest.zone === 'GB' ? 'GBP' : 'EUR' }),
        ...timeAt(kind, index),
      }));
      const file = await readFile(Buffer.from(writeTemplate(kind, rows as never[])));
      expect(file).toEqual({ kind, rows, warnings: [] });
    });
    await fc.assert(property, { seed: 2027, numRuns: 40 });
  });
});
