import { Refusal, type CellContext } from '../column';
import { textCell } from '../grid';
import { ukTime, utcTime } from './times';

function read(text: string, context: Partial<CellContext> = {}, type = ukTime): string {
  const nothingSaid = { note: '', title: '', rowZone: '', rowCurrency: '' };
  const value = type.read(textCell(text), { ...nothingSaid, ...context });
  return value instanceof Refusal ? value.code : value;
}

describe('a typed time', () => {
  it.each([
    '14/07/2027 17:00',
    '14/7/27 17:00:00',
    '14.07.2027 17.00',
    '14-07-2027, 1700',
    '14-Jul-27 5pm',
    'Wed 14th July 2027 at 5:00 PM',
    'July 14, 2027 17:00',
    '2027/07/14 17:00',
    '2027-07-14T17:00:00.000',
    '20270714T160000Z',
    '14/07/2027 17:00 BST',
    '14/07/2027 16:00 (GMT)',
    '2027-07-14T18:00+02:00',
    '2027-07-14T11:00:00-0500',
    '14/07/2027 17:00 GMT+1',
    // 1 January 2027 is Excel's day 46388, and 14 July is 194 days later.
    '46582.7083333333',
    '46582,70833',
  ])('%s is 16:00 UTC', (text) => expect(read(text)).toBe('2027-07-14T16:00:00Z'));

  it.each([
    ['03/12/2027 17:00', '2027-12-03T17:00:00Z'],
    ['03/12/2027 12:00 am', '2027-12-03T00:00:00Z'],
    ['03/12/2027 12:30 pm', '2027-12-03T12:30:00Z'],
    ['31/12/2027 24:00', '2028-01-01T00:00:00Z'],
    ['14/07/2027 14:35:07', '2027-07-14T13:35:07Z'],
    ['28/03/2027 00:30', '2027-03-28T00:30:00Z'],
    ['28/03/2027 01:00 GMT', '2027-03-28T01:00:00Z'],
    ['28/03/2027 02:00', '2027-03-28T01:00:00Z'],
    ['28/03/2027 24:00', '2027-03-28T23:00:00Z'],
    ['31/10/2027 00:30', '2027-10-30T23:30:00Z'],
    ['31/10/2027 01:30 BST', '2027-10-31T00:30:00Z'],
    ['31/10/2027 01:30 GMT', '2027-10-31T01:30:00Z'],
    ['31/10/2027 02:00', '2027-10-31T02:00:00Z'],
    ['31/10/2027 24:00', '2027-11-01T00:00:00Z'],
  ])('%s is %s', (text, instant) => expect(read(text)).toBe(instant));

  it.each([
    ['31/10/2027 01:00', 'ambiguous-time'],
    ['31/10/2027 01:59', 'ambiguous-time'],
    ['28/03/2027 01:00', 'ambiguous-time'],
    ['07/14/2027 17:00', 'month-first-date'],
    ['14/07/2027 17:00 CET', 'unknown-zone'],
    ['14/07/2027 17:00-18:00', 'not-a-time'],
    ['14/07/2027 09:00-10:00', 'not-a-time'],
    ['29/02/2027 17:00', 'not-a-time'],
    ['14/07/2027 24:30', 'not-a-time'],
    ['14/07/2027 17:60', 'not-a-time'],
    ['14/07/2027 17:00 pm', 'not-a-time'],
    ['Mon 14/07/2027 17:00', 'not-a-time'],
    ['14/07/2027', 'not-a-time'],
    ['14 Jul 17:00', 'not-a-time'],
    ['17:00', 'not-a-time'],
    ['17000', 'not-a-time'],
    ['46582.71', 'not-a-time'],
  ])('%s is refused as %s', (text, code) => expect(read(text)).toBe(code));

  it.each<[Partial<CellContext>, string]>([
    [{ note: 'utc' }, '2027-07-14T17:00:00Z'],
    [{ note: 'gmtbst' }, '2027-07-14T16:00:00Z'],
    [{ note: 'ddmmyyyyhhmm' }, '2027-07-14T16:00:00Z'],
    [{ rowZone: 'GMT' }, '2027-07-14T17:00:00Z'],
    [{ rowZone: 'Mars' }, 'unknown-zone'],
    [{ rowZone: 'BST', note: 'utc' }, 'ambiguous-time'],
    [{ title: 'All times are UTC' }, 'ambiguous-time'],
    [{ title: 'All times are BST' }, '2027-07-14T16:00:00Z'],
    [{ title: 'Exported at 09:00 UTC' }, '2027-07-14T16:00:00Z'],
  ])('with %j around it gives %s', (context, expected) => {
    expect(read('14/07/2027 17:00', context)).toBe(expected);
  });
});

describe("a publisher's time in UTC", () => {
  it.each([
    ['2027-07-14T17:00:00', '2027-07-14T17:00:00Z'],
    ['31/10/2027 01:30', '2027-10-31T01:30:00Z'],
    ['14/07/2027 17:00 BST', '2027-07-14T16:00:00Z'],
  ])('%s is %s', (text, instant) => expect(read(text, {}, utcTime)).toBe(instant));
});
