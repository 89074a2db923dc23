import { strToU8, zipSync } from 'fflate';
import { readFile, type ReadOptions } from '../reading';

const [GB, FR, NL] = ['10YGB----------A', '10YFR-RTE------C', '10YNL----------L'];
const VALUE_FIELDS = {
  A44: 'price.amount',
  A85: 'imbalance_Price.amount',
  A26: 'quantity',
  A31: 'quantity',
};

interface Series {
  points: Record<number, string>;
  [field: string]: unknown;
}

const tag = (name: string, value: unknown) =>
  value === undefined ? '' : `<${name}>${value}</${name}>`;

function document(type: keyof typeof VALUE_FIELDS, ...all: Series[]): string {
  const series = all.map(({ points, to = FR, from = to, ...rest }, index) => {
    const { start = '2027-01-14T10:00Z', end = '2027-01-14T11:00Z', resolution = 'PT60M' } = rest;
    const written = Object.entries(points).map(([position, value]) =>
      tag(
        'Point',
        tag('position', position) +
          tag(VALUE_FIELDS[type], value) +
          tag('imbalance_Price.category', rest.category),
      ),
    );
    const fields = [
      tag('mRID', index + 1),
      tag('businessType', rest.business ?? 'B08'),
      type === 'A85' ? '' : `<in_Domain.mRID codingScheme="A01">${to}</in_Domain.mRID>`,
      type === 'A85' ? '' : tag('out_Domain.mRID', from),
      tag('contract_MarketAgreement.type', rest.contract),
      tag('classificationSequence_AttributeInstanceComponent.position', rest.sequence),
      tag('currency_Unit.name', 'EUR'),
      tag('curveType', rest.curve ?? 'A03'),
      tag(
        'Period',
        tag('timeInterval', tag('start', start) + tag('end', end)) +
          tag('resolution', resolution) +
          written.join(''),
      ),
    ];
    return tag('TimeSeries', fields.join(''));
  });
  const head = tag('type', type) + (type === 'A85' ? tag('area_Domain.mRID', NL) : '');
  return `<?xml version="1.0"?>${tag('Publication_MarketDocument', head + series.join(''))}`;
}

const read = (xml: string, options?: ReadOptions) => readFile(Buffer.from(xml), options);
const priced = (...prices: string[]) => prices.map((price) => ({ price }));
const warning = (text: string) => [expect.stringContaining(text)];

describe('prices', () => {
  const points = { 1: '1.10', 3: '-0.12345678901234567891' };

  it('repeat the last point of curve A03 to the declared end, with every decimal', async () => {
    const { kind, rows, warnings } = await read(document('A44', { points, resolution: 'PT15M' }));
    expect([kind, warnings]).toEqual(['day-ahead-prices', []]);
    expect(rows).toMatchObject(priced('1.10', '1.10', points[3], points[3]));
    expect(rows[3]).toMatchObject({
      zone: 'FR',
      start: '2027-01-14T10:45:00Z',
      end: '2027-01-14T11:00:00Z',
    });
  });

  it.each([
    ['curve A01', { points, curve: 'A01' }, 2],
    ['an empty point of A03', { points: { 1: '5', 2: '', 4: '6' } }, 2],
    ['a missing first point of A03', { points: { 2: '5' } }, 3],
  ])('do not fill the gap of %s', async (_name, series, count) => {
    const { rows, warnings } = await read(document('A44', { ...series, resolution: 'PT15M' }));
    expect([rows.length, warnings]).toEqual([count, warning('has no value at')]);
  });

  it('are of the first auction only, and read once', async () => {
    const first = { points: { 1: '50' }, sequence: 1 };
    const others = [
      { points: { 1: '60' }, sequence: 2 },
      { points: { 1: '70' }, contract: 'A07', sequence: 1 },
    ];
    const xml = document('A44', ...others, first, first);
    expect(await read(xml)).toMatchObject({
      rows: priced('50.00'),
      warnings: [
        expect.stringMatching(/sequence 2.*intraday/),
        expect.stringContaining('duplicates'),
      ],
    });
    expect((await read(xml, { auction: 'IDA1' })).rows).toMatchObject(priced('70.00'));
  });

  it('are intraday prices where every series is', async () => {
    const xml = document('A44', { points: { 1: '70' }, contract: 'A07', sequence: 3 });
    expect(await read(xml)).toMatchObject({ kind: 'intraday-prices', rows: [{ auction: 'IDA3' }] });
    await expect(read(xml, { auction: 'IDA1' })).rejects.toThrow('the file is about IDA3');
  });

  it.each([
    ['2024', 1],
    ['2027', 4],
  ])('in two resolutions keep that of the coupling in %s', async (year, count) => {
    const hour = { start: `${year}-01-14T10:00Z`, end: `${year}-01-14T11:00Z` };
    const xml = document(
      'A44',
      { ...hour, points: { 1: '1' } },
      { ...hour, points: { 1: '4' }, resolution: 'PT15M' },
    );
    expect((await read(xml)).rows).toMatchObject(Array(count).fill({ price: `${count}.00` }));
  });

  it('are left out where two series disagree', async () => {
    const file = await read(document('A44', { points: { 1: '1' } }, { points: { 1: '2' } }));
    expect(file).toMatchObject({ rows: [], warnings: warning('different values') });
  });

  it('are left out of a period of absurd length', async () => {
    const file = await read(document('A44', { points: { 1: '1' }, end: '2097-01-14T11:00Z' }));
    expect(file).toMatchObject({ rows: [], warnings: warning('within 400 days') });
  });

  it('are refused where many long periods add up', async () => {
    const year = { points: { 1: '1' }, end: '2028-01-14T11:00Z', resolution: 'PT5M' };
    await expect(read(document('A44', ...Array(9).fill(year)))).rejects.toThrow('shorter period');
  });

  it('refuse another zone as an option', async () => {
    await expect(read(document('A44', { points }), { zone: 'BE' })).rejects.toThrow(
      'zone is "BE", but the file is about FR',
    );
  });
});

it('pairs the imbalance prices of every document in an archive', async () => {
  const part = (category: string, value: string) =>
    strToU8(document('A85', { category, points: { 1: value } }));
  const file = await readFile(zipSync({ 'a.xml': part('A04', '40'), 'b.xml': part('A05', '90') }));
  expect(file).toMatchObject({
    kind: 'imbalance-prices',
    rows: [{ zone: 'NL', price: '90.00', surplusPrice: '40.00' }],
    warnings: [],
  });
});

describe('volumes', () => {
  it('are nominations that count no right twice', async () => {
    const series = Object.entries({ A06: '100', A01: '400', A07: '450' }).map(
      ([contract, value]) => {
        return { from: NL, to: GB, contract, points: { 1: value } };
      },
    );
    expect((await read(document('A26', ...series))).rows).toMatchObject([
      { interconnector: 'BN', direction: 'to-gb', stage: 'long-term', nominatedMw: 100 },
      { stage: 'day-ahead', nominatedMw: 300 },
      { stage: 'total', nominatedMw: 450 },
    ]);
  });

  it('are not nominations where they are allocations', async () => {
    const xml = document('A26', { from: NL, to: GB, business: 'A29', points: { 1: '1' } });
    await expect(read(xml)).rejects.toThrow('not nominated capacity');
  });

  it('need their link named on a border that has several', async () => {
    const offered = { from: GB, contract: 'A07', sequence: 2, points: { 1: '350' } };
    const xml = document('A31', offered);
    await expect(read(xml)).rejects.toThrow('--interconnector');
    await expect(read(xml, { interconnector: 'NEMO' })).rejects.toThrow('border of GB and FR');
    expect(await read(xml, { interconnector: 'IFA2' })).toMatchObject({
      kind: 'offered-capacity',
      rows: [
        {
          interconnector: 'IFA2',
          direction: 'from-gb',
          stage: 'intraday',
          gate: 2,
          offeredMw: 350,
        },
      ],
      warnings: warning('whole border'),
    });
    expect(
      (await read(document('A31', { ...offered, from: '11Y0-0000-0265-K' }))).rows,
    ).toMatchObject([{ interconnector: 'EL' }]);
  });
});

describe('an acknowledgement with reason 999', () => {
  const saying = (text: string) =>
    read(
      tag('Acknowledgement_MarketDocument', tag('Reason', tag('code', 999) + tag('text', text))),
    );

  it('may be no data', async () => {
    expect(await saying('No matching data found for IMBALANCE_PRICES')).toEqual({
      kind: 'imbalance-prices',
      rows: [],
      warnings: warning('No data'),
    });
  });

  it('may be an error', async () => {
    await expect(saying('The range is too long')).rejects.toThrow(/error reply.*range is too long/);
  });
});
