import writeWorkbook from 'write-excel-file/node';
import { instantOf, MINUTE_MS } from '#domain';
import { readFile, writeTemplate, type ReadOptions } from '../reading';

const read = (lines: string[], options?: ReadOptions) =>
  readFile(Buffer.from(lines.join('\n')), options);

const HOUR = '14/07/2027 17:00,14/07/2027 18:00';
const UTC_HOUR = { start: '2027-07-14T16:00:00Z', end: '2027-07-14T17:00:00Z' };
const PRICES = 'Zone,Start Time,End Time,Day-Ahead Price (EUR/MWh)';
const LIMITS =
  'Interconnector,Operator,Stage,Gate,Start Time,End Time,Limit To GB (MW),Limit From GB (MW),Reason To GB';
const BIDS = 'Auction,Interconnector,Direction,Start Time,End Time,Bid Volume (MW),Bid Price';
const CAPABILITY = 'Interconnector,Direction,Start Time,End Time,Capability (MW)';

describe('a price template', () => {
  it.each([
    ['its heading', PRICES, '61.375', 'FR', 'EUR'],
    ['a column', 'Zone,Start,End,Day-ahead price,Currency', '61.375,gbp', 'GB', 'GBP'],
    ['its cells', 'Zone,Start,End,Day-ahead price', '£61.375', 'GB', 'GBP'],
  ])('takes its currency from %s', async (_source, header, cells, zone, currency) => {
    const other = `${zone},15/07/2027 17:00,15/07/2027 18:00,${cells.replace('61.375', '2.5')}`;
    const { rows } = await read([header, other, `${zone},${HOUR},${cells}`]);
    expect(rows[0]).toEqual({ zone, ...UTC_HOUR, price: '61.375', currency });
  });

  it('takes its zone, exchange and auction from the options', async () => {
    const options = { zone: 'uk', exchange: 'epex', auction: 'ida 2' };
    const { rows } = await read(['Start,End,Intraday Price (£/MWh)', `${HOUR},80`], options);
    expect(rows).toEqual([
      {
        auction: 'IDA2',
        zone: 'GB',
        ...UTC_HOUR,
        price: '80.00',
        currency: 'GBP',
        exchange: 'EPEX',
      },
    ]);
  });

  it('warns of a zone in a currency that settlement does not take', async () => {
    expect((await read([PRICES, `GB,${HOUR},80`])).warnings).toEqual([
      expect.stringContaining('GB in EUR'),
    ]);
  });

  it('reads a year of quarter hours', async () => {
    const at = (index: number) => instantOf(Date.UTC(2027, 0, 1) + index * 15 * MINUTE_MS);
    const rows = Array.from({ length: 35_040 }, (_, index) => {
      return { zone: 'FR', start: at(index), end: at(index + 1), price: '9.50', currency: 'EUR' };
    });
    expect((await read([writeTemplate('day-ahead-prices', rows)])).rows).toHaveLength(35_040);
  });
});

describe('a limits template', () => {
  it('tells no limit from a limit of 0, and leaves a blank reason out', async () => {
    const { rows } = await read([LIMITS, `BritNed,Remote,Day Ahead,,${HOUR},0,No Restriction,`]);
    const limit = { interconnector: 'BN', operator: 'remote', stage: 'day-ahead', ...UTC_HOUR };
    expect(rows).toStrictEqual([{ ...limit, toGbMw: 0, fromGbMw: null }]);
  });

  it('accepts a link that an operator has added', async () => {
    const lines = [LIMITS, `neu-connect,neso,intraday,2,${HOUR},700,none,`];
    expect((await read(lines, { links: ['NEUCONNECT'] })).rows).toMatchObject([
      { interconnector: 'NEUCONNECT', gate: 2 },
    ]);
    await expect(read(lines)).rejects.toThrow('is not one link');
  });
});

describe('rows that overlap', () => {
  const at = (from: number, to: number, mw: number) =>
    `EL,to-gb,14/01/2027 ${from}:00,14/01/2027 ${to}:00,${mw}`;
  const hours = (rows: object[]) =>
    rows.map((row) =>
      Object.values(row)
        .slice(2)
        .join(' ')
        .replace(/2027-01-14T|:00:00Z/g, ''),
    );

  it('are read once where they agree', async () => {
    const file = await read([CAPABILITY, at(10, 12, 900), at(10, 12, 900), at(11, 14, 900)]);
    expect(hours(file.rows)).toEqual(['10 12 900', '12 14 900']);
    expect(file.warnings).toEqual([expect.stringContaining('row 3; row 4')]);
  });

  it('are refused where they differ, together with every other fault', async () => {
    const lines = [CAPABILITY, at(10, 20, 900), at(11, 12, 800), at(15, 16, 700), at(21, 22, -1)];
    await expect(read(lines)).rejects.toMatchObject({
      faults: [
        { code: 'out-of-range' },
        { path: 'row 3', code: 'conflicting-rows' },
        { path: 'row 4', message: expect.stringContaining('row 2') },
      ],
    });
  });

  it('give way to the lowest where they are outages', async () => {
    const header = CAPABILITY.replace('Capability', 'Available');
    const file = await read([header, at(10, 20, 500), at(12, 14, 0), at(13, 22, 700)]);
    expect(hours(file.rows)).toEqual(['10 12 500', '12 14 0', '14 20 500', '20 22 700']);
    expect(file).not.toHaveProperty('messages');
  });

  it('are all kept, in their order, where they are bids', async () => {
    const bid = (price: number, hour = HOUR) => `A,EL,to-gb,${hour},50,${price}`;
    const earlier = bid(9, '14/07/2027 16:00,14/07/2027 17:00');
    const { rows } = await read([BIDS, bid(1), bid(3), earlier, bid(1)]);
    expect(rows).toMatchObject(['9.00', '1.00', '3.00', '1.00'].map((price) => ({ price })));
  });
});

describe('a rates template', () => {
  it.each(['2027-07', '7/2027', 'July 2027', 'Jul-27', '01/07/2027'])(
    'reads the month %s',
    async (month) => {
      expect((await read(['Month;EUR per GBP', `${month};1,165`])).rows).toEqual([
        { month: '2027-07', eurPerGbp: '1.1650' },
      ]);
    },
  );

  it('reads a workbook, and doubts a rate that looks inverted', async () => {
    const month = { value: new Date(Date.UTC(2027, 6, 1)), format: 'mmm-yy' };
    const sheet = [
      ['Month', 'EUR per GBP'],
      [month, 0.8584],
    ];
    expect(await readFile(await writeWorkbook(sheet).toBuffer())).toEqual({
      kind: 'exchange-rates',
      rows: [{ month: '2027-07', eurPerGbp: '0.8584' }],
      warnings: [expect.stringContaining('pounds per euro')],
    });
  });
});

it.each<[string, string[], ReadOptions?]>([
  ['names no currency', ['Zone,Start,End,Day-Ahead Price', `FR,${HOUR},1`]],
  ['both in pounds and in euros', [`${PRICES},Currency`, `FR,${HOUR},1,GBP`]],
  ['names another currency or unit', [PRICES.replace('EUR', 'NOK'), `NO2,${HOUR},1`]],
  ['names another currency or unit', [`${BIDS} (£/MWh)`, `A,EL,to-gb,${HOUR},5,1`]],
  ['names another unit than MWh', [`${PRICES},Volume (MW)`, `FR,${HOUR},1,5`]],
  ['give the zone option', [PRICES.replace('Zone,', ''), `${HOUR},1`]],
  ['contradicts the zone option, BE', [PRICES, `FR,${HOUR},1`], { zone: 'BE' }],
  ['holds day-ahead prices', [PRICES, `FR,${HOUR},1`], { auction: 'IDA1' }],
  ['not a known bidding zone', [PRICES, `FR,${HOUR},1`], { zone: 'CET' }],
  ['on a quarter of an hour', [PRICES, 'FR,14/07/2027 17:00,14/07/2027 17:59,1']],
  ['happens twice', [PRICES, 'FR,31/10/2027 01:00,31/10/2027 03:00,1']],
  ['more than one table', [`${PRICES},Imbalance Price`, `FR,${HOUR},1,2`]],
  ['(Limit From GB (MW)) is empty', [LIMITS, `EL,neso,intraday,,${HOUR},5,,`]],
  ['write "none"', [LIMITS, `EL,neso,intraday,,${HOUR},5,-,`]],
  ['there is no restriction', [LIMITS, `EL,neso,intraday,,${HOUR},5,5,No Restriction`]],
  ['unless the stage is intraday', [LIMITS, `EL,neso,day-ahead,2,${HOUR},5,5,`]],
  ['more cells than the header', [LIMITS, `EL,neso,intraday,,${HOUR},1,250,900,`]],
  ['where words are expected', [LIMITS, `EL,neso,intraday,,${HOUR},1,250,900`]],
  ['from 0 to 10000 MW', [CAPABILITY, `EL,to-gb,${HOUR},"987,125"`]],
  ['has no "Operator" column', [LIMITS.replace('Operator,', ''), `EL,intraday,,${HOUR},5,5,`]],
  ['is not a month', ['Month,EUR per GBP', '07/01/2027,1.16']],
])('refuses a template with: %s', async (...[cause, lines, options]) => {
  await expect(read(lines, options)).rejects.toThrow(cause);
});
