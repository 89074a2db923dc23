import { DEFAULT_TERMS, timetableOf, timeUnitsOf } from './timetable';

it.each([
  // Day, hours, long-term gate, firmness, and the closing of each intraday gate, in UTC.
  ['2027-01-14', 24, '01-13T08:00', '01-13T10:00', '22:00 04:00 10:00 16:00'],
  ['2027-03-28', 23, '03-27T08:00', '03-27T10:00', '22:00 03:00 09:00 15:00'],
  ['2027-03-29', 24, '03-28T07:00', '03-28T09:00', '21:00 03:00 09:00 15:00'],
  ['2027-10-31', 25, '10-30T07:00', '10-30T09:00', '21:00 04:00 10:00 16:00'],
])('%s has %d hours', (day, hours, longTerm, firmness, intraday) => {
  const timetable = timetableOf(DEFAULT_TERMS, day);
  const closings = timetable.gates.slice(2).map(({ closesAt }) => closesAt.slice(11, 16));
  expect(timeUnitsOf(timetable, 15)).toHaveLength(4 * hours);
  expect(timetable.gates[0].closesAt).toBe(`2027-${longTerm}:00Z`);
  expect(timetable.firmnessDeadline).toBe(`2027-${firmness}:00Z`);
  expect(closings.join(' ')).toBe(intraday);
});

it.each([
  ['2027-03-28', 'intraday-1 2, intraday-3 21'],
  ['2027-10-31', 'intraday-1 2, intraday-2 2, intraday-3 21'],
])('covers each hour of %s once, with a gate at the change of clocks', (day, expected) => {
  const terms = { ...DEFAULT_TERMS, intradayGateStarts: ['00:00', '02:00', '03:00'] };
  const gates = timetableOf(terms, day).gates.slice(2);
  expect(gates.map((each) => `${each.gate} ${timeUnitsOf(each, 60).length}`).join(', ')).toBe(
    expected,
  );
});
