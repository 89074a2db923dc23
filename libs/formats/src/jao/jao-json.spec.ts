import { readFile, type ReadOptions } from '../reading';

const read = (json: unknown, options?: ReadOptions) =>
  readFile(Buffer.from(JSON.stringify(json)), options);

const ID = 'VKL-GB-D1-D-DAILY--271031-01';

const result = (product: string, fields = {}) => ({
  productIdentification: product.padEnd(10, '-'),
  offeredCapacity: 400,
  requestedCapacity: 900,
  allocatedCapacity: 399,
  auctionPrice: 1.1,
  ...fields,
});

const auction = (fields: object) => ({
  identification: ID,
  horizonName: 'Daily',
  corridorCode: 'VKL-GB-D1',
  marketPeriodStart: '2027-10-30T22:00:00.000+00:00',
  marketPeriodStop: '2027-10-31T23:00:00.000+00:00',
  results: [result('B01')],
  ...fields,
});

describe('results', () => {
  it('are put in order on the long day', async () => {
    const results = ['B24', 'B03DST', 'B04', 'B03'].map((product) => result(product));
    const { rows } = await read([auction({ results })]);
    expect(rows).toMatchObject(
      ['00', '01', '02', '22'].map((hour) => ({ start: `2027-10-31T${hour}:00:00Z` })),
    );
    expect(rows[0]).toMatchObject({
      auction: ID,
      interconnector: 'VKL',
      direction: 'from-gb',
      stage: 'day-ahead',
      price: '1.10',
    });
  });

  it.each([
    ['nothing was offered', { results: [result('B01', { offeredCapacity: 0, auctionPrice: 0 })] }],
    ['the auction was cancelled', { cancelled: true }],
    [
      'it was cancelled before any result',
      { cancelled: true, results: [], products: [result('B01')] },
    ],
  ])('have no price where %s', async (_name, fields) => {
    expect((await read([auction(fields)])).rows).toMatchObject([{ allocatedMw: 0, price: null }]);
  });

  it.each([
    ['no results yet', { results: [], products: [result('B01')] }],
    ['price is empty', { results: [result('B01', { auctionPrice: null })] }],
    ['does not fit its hour', { results: [result('B01', { productHour: '06:00-07:00' })] }],
  ])('are left out with "%s"', async (cause, fields) => {
    expect(await read([auction(fields)])).toMatchObject({
      rows: [],
      warnings: [expect.stringContaining(cause)],
    });
  });

  it('of an intraday auction have no gate', async () => {
    const [row] = (await read([auction({ horizonName: 'Intraday' })])).rows;
    expect([row, 'gate' in row!]).toMatchObject([{ stage: 'intraday' }, false]);
  });

  it('of a month are cut around its reduction periods', async () => {
    const day = (date: string) => `2027-${date}T23:00:00Z`;
    const month = auction({
      horizonName: 'Monthly',
      marketPeriodStart: day('01-31'),
      marketPeriodStop: day('02-28'),
      maintenances: [{ periodStart: day('02-09'), periodStop: day('02-11'), offeredCapacity: 100 }],
      results: [result('BASE')],
    });
    expect((await read([month])).rows).toMatchObject([
      { stage: 'long-term', start: day('01-31'), end: day('02-09'), allocatedMw: 399 },
      { end: day('02-11'), offeredMw: 100, allocatedMw: 100, price: '1.10' },
      { end: day('02-28'), allocatedMw: 399 },
    ]);
  });
});

describe('bids', () => {
  const bid = (product: string, price: number) => {
    return {
      productIdentification: product,
      corridorCode: 'VKL-GB-D1',
      auctionId: 7,
      quantity: 20,
      price,
    };
  };
  const bids = [bid('B03DST----', 3), bid('B01-------', 0.5), bid('B01-------', 0.5)];

  it('take their date from the auction option', async () => {
    expect((await read(bids, { auction: ID })).rows).toMatchObject([
      {
        auction: ID,
        direction: 'from-gb',
        start: '2027-10-30T22:00:00Z',
        volumeMw: 20,
        price: '0.50',
      },
      { price: '0.50' },
      { start: '2027-10-31T01:00:00Z', price: '3.00' },
    ]);
  });

  it.each([
    [undefined, '--auction'],
    ['IDA1', 'with a date'],
    ['VKL-D1-GB-D-DAILY--271031-01', 'for the corridor VKL-GB-D1'],
  ])('are refused for the auction %s', async (id, cause) => {
    await expect(read(bids, { auction: id })).rejects.toThrow(cause);
  });
});
