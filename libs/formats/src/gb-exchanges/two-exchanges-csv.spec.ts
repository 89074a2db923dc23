import { readFile } from '../reading';

const HEADER =
  'Date (WET);price_first_auction;price_second_auction;traded_volume_first_auction;traded_volume_second_auction';
const read = (...lines: string[]) => readFile(Buffer.from([HEADER, ...lines].join('\n')));

it('gives a row for each exchange and hour, with the autumn hours in order', async () => {
  const file = await read(
    ';GBP/MWh;GBP/MWh;MW;MW',
    '[31/10/2027 01:00];50.5;51;100;200.5',
    '[31/10/2027 01:00];;61;;300',
  );
  expect(file.rows).toMatchObject([
    {
      zone: 'GB',
      start: '2027-10-31T00:00:00Z',
      exchange: 'EPEX',
      price: '50.50',
      volumeMwh: '100.000',
    },
    { end: '2027-10-31T01:00:00Z', exchange: 'N2EX', price: '51.00', volumeMwh: '200.500' },
    { start: '2027-10-31T01:00:00Z', exchange: 'N2EX', price: '61.00' },
  ]);
  expect(file.warnings).toEqual([
    expect.stringContaining('read as EPEX'),
    expect.stringContaining('the price of EPEX'),
  ]);
});

it('refuses other units', async () => {
  await expect(read(';EUR/MWh;GBP/MWh;MW;MW', '[14/01/2027 01:00];1;1;1;1')).rejects.toThrow(
    'EUR/MWh',
  );
});
