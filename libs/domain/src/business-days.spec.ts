import { BusinessCalendar, plusDays, plusMonths } from './business-days';

const calendar = new BusinessCalendar();

// prettier-ignore
it.each([
  ['a Saturday',                                '2027-01-16', false],
  ['a Sunday',                                  '2027-01-17', false],
  ['New Year, moved from a Saturday',           '2028-01-03', false],
  ['Good Friday of the latest Easter',          '2038-04-23', false],
  ['Easter Monday of a very early one',         '2008-03-24', false],
  ['Christmas, moved from a Saturday',          '2027-12-27', false],
  ['Boxing Day, moved behind it',               '2027-12-28', false],
  ['the day after those',                       '2027-12-29', true],
  ["Scotland's summer holiday",                 '2027-08-02', true],
  ['the Monday that VE Day took over in 2020',  '2020-05-04', true],
  ['VE Day in 2020',                            '2020-05-08', false],
  ['the Monday that the jubilee took over',     '2022-05-30', true],
  ['the state funeral',                         '2022-09-19', false],
  ['the coronation',                            '2023-05-08', false],
])('%s, %s: business day is %s', (_, date, isBusinessDay) => {
  expect(calendar.isBusinessDay(date)).toBe(isBusinessDay);
});

it('counts business days forwards, backwards and past the end of a month', () => {
  expect(calendar.businessDayOf('2027-01', 1)).toBe('2027-01-04');
  expect(calendar.businessDayOf('2027-02', 21)).toBe('2027-03-01');
  expect(calendar.plusBusinessDays('2027-03-25', 1)).toBe('2027-03-30');
  expect(calendar.plusBusinessDays('2027-03-30', -1)).toBe('2027-03-25');
  expect(calendar.plusBusinessDays('2027-03-27', 0)).toBe('2027-03-27');
});

describe('announced holidays', () => {
  const MAY_DAY = '2030-05-06';
  const moved = ['01-01', '04-19', '04-22', '05-08', '05-27', '08-26', '12-25', '12-26'].map(
    (day) => `2030-${day}`,
  );
  const open = (given: BusinessCalendar) =>
    [MAY_DAY, '2030-05-08', '2031-05-05'].filter((date) => given.isBusinessDay(date));

  it('replace the rule for a year that they cover, and no other', () => {
    expect(open(new BusinessCalendar(moved))).toEqual([MAY_DAY]);
  });

  it('add to it for a part of a year, however often they are repeated', () => {
    expect(open(new BusinessCalendar([...moved.slice(1), ...moved.slice(1)]))).toEqual([]);
  });

  it('never reopen an extra closed day, and extra days never replace the rule', () => {
    expect(open(new BusinessCalendar(moved, [MAY_DAY]))).toEqual([]);
    expect(open(new BusinessCalendar([], moved))).toEqual([]);
  });
});

it('adds days and months over leap days, clock changes and years', () => {
  expect([plusDays('2028-02-28', 2), plusDays('2027-11-01', -2)]).toEqual([
    '2028-03-01',
    '2027-10-30',
  ]);
  expect([plusMonths('2027-12', 1), plusMonths('2027-01', -13)]).toEqual(['2028-01', '2025-12']);
});
