import { readFileSync } from 'node:fs';
import { BusinessCalendar, plusDays } from '#domain';
import { describePublished } from '../harness/published';

const isWeekday = (date: string) => ![0, 6].includes(new Date(date).getUTCDay());

describePublished("GOV.UK's bank holidays", 'gov-uk/bank-holidays.json', (path) => {
  const { events } = JSON.parse(readFileSync(path, 'utf8'))['england-and-wales'];
  const announced: string[] = events.map(({ date }) => date);

  it.each([
    ['by rule', new BusinessCalendar()],
    ['as announced', new BusinessCalendar(announced)],
  ])('are the weekdays closed %s from 2012 to 2028', (_, calendar) => {
    const closed: string[] = [];
    for (let date = '2012-01-01'; date < '2029'; date = plusDays(date, 1)) {
      if (isWeekday(date) && !calendar.isBusinessDay(date)) closed.push(date);
    }
    expect(closed).toEqual(announced.toSorted());
  });
});
