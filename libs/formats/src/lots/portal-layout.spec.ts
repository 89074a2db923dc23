import { readFile } from '../reading';

const SOUND = {
  'Published DateTime': '2027-07-04T14:50:09',
  'Auction ID': '2027_07_04-15_05_2',
  'Auction Lot ID': '2027_07_04-15_05_2-11',
  'Buy Sell': 'Sell',
  'Volume Required': '0',
  'Qualified IC': 'NSL/MOYLE/IFA1',
  'Start Time': '2027-07-04T17:00:00',
  'End Time': '2027-07-04T18:00:00',
  'Bid Deadline': '2027-07-04T14:35:20',
  'Default Price': '-12.5',
  'Clearing Price': '0',
  'NEMO Volume': '',
};
type Changes = Partial<typeof SOUND>;

const LOT = {
  auction: '2027_07_04-15_05_2',
  number: 11,
  direction: 'sell',
  volumeMw: 0,
  interconnectors: ['NSL', 'MOYLE', 'IFA1'],
  start: '2027-07-04T17:00:00Z',
  end: '2027-07-04T18:00:00Z',
  defaultPrice: '-12.50',
  bidDeadline: '2027-07-04T14:35:20Z',
};
const NEXT: Changes = { 'Auction Lot ID': '2027_07_04-15_05_2-12' };

function fileOf(...rows: Changes[]): Buffer {
  const lines = [Object.keys(SOUND), ...rows.map((row) => Object.values({ ...SOUND, ...row }))];
  return Buffer.from(lines.map((cells) => cells.join(',')).join('\r\n'));
}

describe("the layout of NESO's auction data", () => {
  it.each<[string, Changes]>([
    ['as published', {}],
    ['day first', { 'Start Time': '04/07/2027 17:00', 'Bid Deadline': '04/07/2027 14:35:20' }],
    ['as day numbers', { 'End Time': '46572.75' }],
  ])('has its times in UTC, %s', async (_name, changes) => {
    const file = await readFile(fileOf(changes));
    expect(file).toStrictEqual({ kind: 'lots', rows: [LOT], warnings: [] });
  });

  it.each<[Changes, string]>([
    [{ 'End Time': '2027-07-03T18:00:00' }, 'must be later than the start'],
    [{ 'Default Price': '' }, 'column J (Default Price) is empty'],
    [{ 'Volume Required': 'null' }, 'is "null", which is not a number'],
    [{ 'Qualified IC': 'BN/XYZ' }, 'has the unknown "XYZ"'],
    [{ 'Auction Lot ID': '2027_07_04-15_05_2' }, "must be an auction's id, a hyphen"],
    [{ 'Auction ID': '2027_07_04-15_05' }, "is not a lot of its row's auction"],
    [{ 'Auction Lot ID': SOUND['Auction Lot ID'] }, 'repeats the lot in row 2'],
  ])('leaves out a row with %j, and names it', async (changes, cause) => {
    const { rows, warnings } = await readFile(fileOf({}, { ...NEXT, ...changes }));
    expect(rows).toEqual([LOT]);
    expect(warnings).toEqual([expect.stringMatching(/^Row left out: row 3, /)]);
    expect(warnings[0]).toContain(cause);
  });

  it('leaves out a last row that a download cut short', async () => {
    const { rows, warnings } = await readFile(fileOf({}, NEXT).subarray(0, -'2.5,0,'.length));
    expect(rows).toEqual([LOT]);
    expect(warnings).toEqual(['Row left out: row 3 is cut short by the end of the file']);
  });

  it('gives no rows and a warning for a header alone', async () => {
    const warnings = ['The file has no rows under row 1'];
    expect(await readFile(fileOf())).toEqual({ kind: 'lots', rows: [], warnings });
  });

  it.each<[Changes, string]>([
    [{ 'End Time': '7/14/2027 18:00' }, 'month-first-date'],
    // Only the auction's id shows that this is not 7 April.
    [{ 'Bid Deadline': '7/4/2027 14:35' }, 'month-first-date'],
    [{ 'Default Price': '€80' }, 'wrong-unit'],
  ])('is refused whole for %j, which puts other rows in doubt', async (changes, code) => {
    const reading = readFile(fileOf({}, { ...NEXT, ...changes }));
    await expect(reading).rejects.toMatchObject({ faults: [{ code }] });
  });

  it('is refused, not filtered, by another interconnector', async () => {
    await expect(readFile(fileOf({}), { interconnector: 'NSL' })).rejects.toThrow('contradicts');
  });
});
