import { readFile, type ReadOptions } from '../reading';

const HOUR = { start: '2027-07-14T16:00:00Z', end: '2027-07-14T17:00:00Z' };

function read(market: string, currency: string, entryPerArea: object, options?: ReadOptions) {
  const multiAreaEntries = [{ deliveryStart: HOUR.start, deliveryEnd: HOUR.end, entryPerArea }];
  return readFile(Buffer.from(JSON.stringify({ market, currency, multiAreaEntries })), options);
}

it('knows N2EX by its market, and says that its volumes are missing', async () => {
  expect(await read('N2EX_DayAhead', 'GBP', { UK: 81.5 })).toEqual({
    kind: 'day-ahead-prices',
    rows: [{ zone: 'GB', ...HOUR, price: '81.50', currency: 'GBP', exchange: 'N2EX' }],
    warnings: [expect.stringContaining('no volumes')],
  });
  await expect(read('N2EX_DayAhead', 'GBP', { UK: 1 }, { exchange: 'EPEX' })).rejects.toThrow(
    'about N2EX',
  );
});

it('leaves out what is no zone or has no price', async () => {
  expect(await read('SIDC_IntradayAuction2', 'EUR', { NO2: 0, DK1: null, SYS: 4 })).toMatchObject({
    kind: 'intraday-prices',
    rows: [{ zone: 'NO2', price: '0.00', auction: 'IDA2' }],
    warnings: [expect.stringContaining('SYS'), expect.stringContaining('DK1')],
  });
});
