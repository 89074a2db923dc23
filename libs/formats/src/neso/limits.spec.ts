import { readFile } from '../reading';

const CURRENT =
  'Data Upload Time GMT,Auction Type,Operational Period Start Date and Time GMT,Flow in MW To GB,Reason For Restriction To GB,Flow in MW From GB,Reason For Restriction From GB';
const ARCHIVED =
  'Operational Date,Auction Type,Version,Hourly Time Period (GMT),Flow (MW) To GB,Flow (MW) From GB,Reason For Reduction';

const read = (...lines: string[]) =>
  readFile(Buffer.from(lines.join('\n')), { interconnector: 'IFA' });

describe('the current layout', () => {
  it('has no limit where there is no restriction, and keeps a value with a blank reason', async () => {
    expect(
      await read(
        CURRENT,
        '2027-07-14T09:00:05,Intraday 2,2027-07-14T17:00:00,900,No Restriction,300,',
      ),
    ).toEqual({
      kind: 'ntc-limits',
      rows: [
        {
          interconnector: 'IFA1',
          operator: 'neso',
          stage: 'intraday',
          gate: 2,
          start: '2027-07-14T17:00:00Z',
          end: '2027-07-14T18:00:00Z',
          toGbMw: null,
          toGbReason: 'No Restriction',
          fromGbMw: 300,
          fromGbReason: null,
          uploadedAt: '2027-07-14T09:00:05Z',
        },
      ],
      warnings: [expect.stringContaining('blank')],
    });
  });

  it('keeps the latest upload for each gate', async () => {
    const upload = (hour: number, gate: string) =>
      `2027-07-13T${hour}:00:00,${gate},2027-07-14T17:00:00,${hour},Voltage,0,Voltage`;
    expect(
      await read(
        CURRENT,
        upload(12, 'Day Ahead'),
        upload(11, 'Day Ahead'),
        upload(10, 'Intraday 1'),
      ),
    ).toMatchObject({
      rows: [
        { stage: 'day-ahead', toGbMw: 12 },
        { gate: 1, toGbMw: 10 },
      ],
      warnings: [expect.stringContaining('Restated')],
    });
  });

  it('leaves out a restriction that has no value', async () => {
    const file = await read(
      CURRENT,
      '2027-07-13T10:00:00,Day Ahead,2027-07-14T17:00:00,,Voltage,0,Voltage',
    );
    expect(file).toMatchObject({ rows: [], warnings: [expect.stringContaining('row 2')] });
  });

  it('needs its link named', async () => {
    await expect(readFile(Buffer.from(CURRENT))).rejects.toThrow('--interconnector');
  });
});

describe('the archived layout', () => {
  const hour = (day: string, from: number, version = '001') =>
    `${day},Intraday1,${version},${from}:00 to ${(from + 1) % 24}:00,${Number(version)},0,Voltage`;

  it.each([
    ['20270714', [22, 0, 21], ['07-14T22', '07-15T00', '07-15T21']],
    ['20270114', [23, 22], ['01-14T23', '01-15T22']],
    ['20270327', [23, 21, 22], ['03-27T23', '03-28T21']],
    ['20271030', [22, 23, 21, 22], ['10-30T22', '10-30T23', '10-31T21', '10-31T22']],
  ])('starts %s on its evening', async (day, hours, starts) => {
    const { rows } = await read(ARCHIVED, ...hours.map((from) => hour(day, from)));
    expect(rows).toMatchObject(starts.map((start) => ({ start: `2027-${start}:00:00Z` })));
  });

  it('keeps the latest version, also once a spreadsheet has made numbers of the cells', async () => {
    const { rows } = await read(ARCHIVED, hour('20270714.0', 5, '10'), hour('20270714', 5, '009'));
    expect(rows).toMatchObject([{ gate: 1, version: 10, toGbMw: 10, fromGbReason: 'Voltage' }]);
  });
});
