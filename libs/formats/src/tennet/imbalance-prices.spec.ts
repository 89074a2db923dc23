import { readFile } from '../reading';

const record = (date: string, unit: number, from: string, feed: number, state: number) =>
  `<Record><DATE>${date}</DATE><PTU>${unit}</PTU><PERIOD_FROM>${from}</PERIOD_FROM><TAKE_FROM_SYSTEM>90</TAKE_FROM_SYSTEM><FEED_INTO_SYSTEM>${feed}</FEED_INTO_SYSTEM><REGULATION_STATE>${state}</REGULATION_STATE></Record>`;

it('reads month-first dates, and counts quarter hours through both clock changes', async () => {
  const records = [
    record('02/03/2027', 1, '00:00', 30, 2),
    record('03/28/2027', 9, '03:00', 90, 1),
    record('03/28/2027', 93, '23:00', 90, 1),
    record('10/31/2027', 13, '02:00', 90, -1),
  ];
  const file = await readFile(
    Buffer.from(`<export><ImbalancePrice>${records.join('')}</ImbalancePrice></export>`),
  );
  const price = { zone: 'NL', price: '90.00', currency: 'EUR', end: expect.any(String) };
  expect(file.rows).toEqual([
    { ...price, start: '2027-02-02T23:00:00Z', surplusPrice: '30.00' },
    { ...price, start: '2027-03-28T01:00:00Z', state: 'deficit' },
    { ...price, start: '2027-10-31T01:00:00Z', state: 'surplus' },
  ]);
  expect(file.warnings).toEqual([expect.stringContaining('03/28/2027, 93')]);
});
