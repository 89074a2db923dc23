import { readFile } from '../read-file';

const HEADER =
  'Participant,Interconnector,Direction,Start Time,End Time,Volume (MW),Made At,Measured At';
const ROW =
  'acme-1,BritNed,To GB,14/07/2027 17:00,14/07/2027 17:15,102,14/07/2027 15:02,Reference point';

const read = (...lines: string[]) => readFile(Buffer.from(lines.join('\n')));
const codesOf = (...lines: string[]) =>
  read(...lines).catch(({ faults }) => faults.map(({ code }) => code));

it('reads UK times, and a repeated row once', async () => {
  expect(await read(HEADER, ROW, ROW)).toEqual({
    kind: 'trade-nominations',
    rows: [
      {
        participant: 'ACME-1',
        interconnector: 'BN',
        direction: 'to-gb',
        start: '2027-07-14T16:00:00Z',
        end: '2027-07-14T16:15:00Z',
        volumeMw: 102,
        madeAt: '2027-07-14T14:02:00Z',
        measuredAt: 'reference-point',
      },
    ],
    warnings: ['Read once, as it repeats another row: row 3'],
  });
});

it.each([
  ['missing-column', HEADER.replace('Measured At', 'Note'), ROW],
  ['missing-value', HEADER, ROW.replace('Reference point', '')],
  ['unknown-word', HEADER, ROW.replace('To GB', 'Import')],
  ['not-on-quarter-hour', HEADER, ROW.replace('17:15', '17:10')],
  ['ambiguous-time', HEADER, ROW.replace('14/07/2027 15:02', '25/10/2026 01:30')],
  ['conflicting-rows', HEADER, `${ROW}\n${ROW.replace('102', '103')}`],
])('refuses a file with %s', async (code, header, rows) => {
  expect(await codesOf(header, rows)).toEqual([code]);
});
