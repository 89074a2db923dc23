import { describeRead, expectContiguous, rowAt } from '../harness/read-published';

describeRead('entsoe/old_FR_2022.csv', (read) => {
  it('has every hour of 2022, through both clock changes', async () => {
    const { rows, warnings } = await read();
    expectContiguous(rows, '2021-12-31T23:00:00Z', '2022-12-31T23:00:00Z', 8760);
    const starts = ['03-27T00', '03-27T01', '10-30T00', '10-30T01', '10-30T02'];
    expect(starts.map((start) => rowAt(rows, `2022-${start}:00`).price)).toEqual([
      '221.93',
      '214.02',
      '100.25',
      '100.15',
      '98.41',
    ]);
    expect(warnings).toEqual([expect.stringContaining('27.03.2022 02:00')]);
  });

  it('is not about Belgium', () => expect(read({ zone: 'BE' })).rejects.toThrow('about FR'));
});

describeRead('entsoe/new_FI_2024_hourly.csv', (read) => {
  it('has every hour of 2024, through both clock changes', async () => {
    const { rows, warnings } = await read();
    expectContiguous(rows, '2023-12-31T23:00:00Z', '2024-12-31T23:00:00Z', 8784);
    const starts = ['03-31T00', '03-31T01', '10-27T00', '10-27T01'];
    expect(starts.map((start) => rowAt(rows, `2024-${start}:00`).price)).toEqual([
      '42.02',
      '42.10',
      '-0.05',
      '-0.11',
    ]);
    expect([rows[0].zone, warnings]).toEqual(['FI', []]);
  });
});

describe.each([
  ['A44_FR_prices', 'FR', '2023-05-06T22', '2023-05-08T22', 48, '2023-05-07T00:00', '90.00', 0],
  ['A44_NO_15m', 'NO2', '2025-02-22T23', '2025-02-23T23', 96, '2025-02-23T22:45', '47.39', 0],
  [
    'A44_BE_60M_15M_mix',
    'BE',
    '2024-10-05T22',
    '2024-10-08T22',
    216,
    '2024-10-06T12:45',
    '-0.01',
    0,
  ],
  [
    'A44_DE_60M_15M_overlap',
    'DE-LU',
    '2024-10-05T22',
    '2024-10-07T22',
    48,
    '2024-10-06T12:00',
    '-0.01',
    1,
  ],
])('ENTSO-E', (name, zone, from, to, count, start, price, warningCount) => {
  describeRead(`entsoe/${name}.xml`, (read) => {
    it('has one price at each moment', async () => {
      const { kind, rows, warnings } = await read();
      expectContiguous(rows, `${from}:00:00Z`, `${to}:00:00Z`, count);
      expect(rowAt(rows, start)).toMatchObject({ zone, price, currency: 'EUR' });
      expect([kind, warnings.length]).toEqual(['day-ahead-prices', warningCount]);
    });
  });
});

describeRead('gb-day-ahead/two_auctions_2022-03.csv', (read) => {
  it('has both exchanges for every hour', async () => {
    const { rows } = await read();
    const [epex, n2ex] = ['EPEX', 'N2EX'].map((name) =>
      rows.filter((row) => row.exchange === name),
    );
    for (const each of [epex, n2ex])
      expectContiguous(each, '2022-02-28T23:00:00Z', '2022-03-31T23:00:00Z', 744);
    expect(rowAt(epex, '2022-03-27T01:00')).toMatchObject({
      price: '182.00',
      volumeMwh: '2993.800',
    });
    expect(rowAt(n2ex, '2022-03-27T01:00')).toMatchObject({
      price: '222.23',
      volumeMwh: '6535.500',
    });
  });
});

describeRead('nord-pool/dataportal_delivery_period.json', (read) => {
  it('has the hours, and not the block averages', async () => {
    const { rows } = await read();
    expectContiguous(rows, '2024-11-04T23:00:00Z', '2024-11-05T23:00:00Z', 24);
    expect(rowAt(rows, '2024-11-05T06:00')).toMatchObject({ zone: 'SE3', price: '120.80' });
  });
});

describe.each([
  [
    'entsoe/A85_imbalance_prices.zip',
    '2024-01-01T00:00',
    '2024-01-05T00:00',
    384,
    '2024-01-01T00:30',
    { zone: 'AT', price: '-3.49' },
  ],
  [
    'elexon/system_prices_2022-03.csv',
    '2022-03-01T00:00',
    '2022-03-31T23:00',
    1486,
    '2022-03-17T10:30',
    { price: '151.00', state: 'surplus' },
  ],
  [
    'elexon/system_prices_2022-03.csv',
    '2022-03-01T00:00',
    '2022-03-31T23:00',
    1486,
    '2022-03-27T22:30',
    { price: '309.00', state: 'deficit' },
  ],
  [
    'elexon/insights_system_prices_2026-08-01_sp5.json',
    '2026-08-01T01:00',
    '2026-08-01T01:30',
    1,
    '2026-08-01T01:00',
    { price: '160.00', state: 'deficit' },
  ],
  [
    'elia/elia_ods134_2026-04-06.json',
    '2026-04-05T22:00',
    '2026-04-06T22:00',
    96,
    '2026-04-05T22:00',
    { price: '52.042', state: 'surplus' },
  ],
  [
    'tennet/tennet_prices_2022-03-19.xml',
    '2022-03-18T23:00',
    '2022-03-19T23:00',
    96,
    '2022-03-19T00:30',
    { price: '204.32', surplusPrice: '130.00' },
  ],
])('imbalance prices', (file, from, to, count, start, values) => {
  describeRead(file, (read) => {
    it(`has every period, and its price at ${start}`, async () => {
      const { kind, rows, warnings } = await read();
      expectContiguous(rows, `${from}:00Z`, `${to}:00Z`, count);
      expect(rowAt(rows, start)).toMatchObject(values);
      expect([kind, warnings]).toEqual(['imbalance-prices', []]);
    });
  });
});

describe.each([
  ['monthly_xml_2022-03.xml', '2022-03', '1.1949'],
  ['monthly_csv_2024-05.csv', '2024-05', '1.1714'],
  ['monthly_xml_2026-05.xml', '2026-05', '1.1506'],
])('HMRC', (file, month, eurPerGbp) => {
  describeRead(`hmrc/${file}`, (read) => {
    it('has one rate', async () => {
      expect(await read()).toEqual({
        kind: 'exchange-rates',
        rows: [{ month, eurPerGbp }],
        warnings: [],
      });
    });
  });
});

describeRead('gov-uk/bank-holidays.json', (read) => {
  it("has the special holidays, and not Scotland's", async () => {
    const dates = (await read()).rows.map(({ date }) => date);
    expect([dates.length, dates.includes('2022-09-19'), dates.includes('2022-11-30')]).toEqual([
      140,
      true,
      false,
    ]);
  });
});
