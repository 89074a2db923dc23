import { organisationOfOwner } from '#domain';
import { insertRows, type Stamp, type Write } from '#platform';
import { intervalOfDay } from '#valuation';
import { completeAmong, CompleteDayRecord } from './complete-day.entity';
import { reassess } from './reassess';

/** Marks some UK days, in order, with the trades held. One that is complete stays as it was. */
export async function completeDays(
  write: Write,
  interconnector: string,
  days: readonly string[],
  marked: Stamp,
): Promise<void> {
  const complete = await completeAmong(write.manager, interconnector, days);
  const added = days.flatMap((day) => (complete.has(day) ? [] : { interconnector, day, marked }));
  const [from, to] = [days[0], days.at(-1)];
  if (added.length === 0 || from === undefined || to === undefined) return;
  await insertRows(write.manager, CompleteDayRecord, added);
  const also = organisationOfOwner(interconnector);
  write.record('nominations.completed', { interconnector, from, to }, { also });
  const window = { start: intervalOfDay(from).start, end: intervalOfDay(to).end };
  await reassess(write, [{ interconnector, ...window }], marked.at);
}
