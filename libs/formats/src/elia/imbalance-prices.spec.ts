import { readFile } from '../reading';

const read = (results: object[], total = results.length) =>
  readFile(Buffer.from(JSON.stringify({ total_count: total, results })));
const at = (minute: string) => `2027-07-14T19:${minute}:00+02:00`;

it('takes a positive imbalance as a surplus, and names what is missing', async () => {
  const records = [
    { datetime: at('15'), systemimbalance: -3, imbalanceprice: 120.125 },
    { datetime: at('00'), systemimbalance: 3, imbalanceprice: 0 },
    { datetime: at('30'), systemimbalance: 3, imbalanceprice: null },
  ];
  expect(await read(records, 96)).toMatchObject({
    rows: [
      { zone: 'BE', start: '2027-07-14T17:00:00Z', price: '0.00', state: 'surplus' },
      { end: '2027-07-14T17:30:00Z', price: '120.125', state: 'deficit' },
    ],
    warnings: [expect.stringContaining('3 of 96'), expect.stringContaining('record 3')],
  });
});

it('reads the two prices of ods047', async () => {
  const record = { datetime: at('00'), positiveimbalanceprice: 40, negativeimbalanceprice: 55 };
  expect((await read([record])).rows).toMatchObject([{ price: '55.00', surplusPrice: '40.00' }]);
});

it('takes the last minute of each quarter hour from ods161', async () => {
  const records = ['00', '13', '14', '15'].map((minute) => ({
    datetime: at(minute),
    resolutioncode: 'PT1M',
    imbalanceprice: Number(minute),
  }));
  expect(await read(records)).toMatchObject({
    rows: [{ start: '2027-07-14T17:00:00Z', end: '2027-07-14T17:15:00Z', price: '14.00' }],
    warnings: [expect.stringContaining('estimates'), expect.stringContaining('17:15')],
  });
});
