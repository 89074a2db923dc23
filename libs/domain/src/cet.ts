import { DateTime } from 'luxon';
import { CET_ZONE, instantOf, msOf, type Instant } from './time';

/** What a wall clock on the Continent shows. */
export interface CetTime {
  date: string;
  /** Since midnight, by the clock's face. */
  minutes: number;
}

export function cetTimeOf(instant: Instant): CetTime {
  const time = DateTime.fromMillis(msOf(instant), { zone: CET_ZONE });
  return { date: time.toFormat('yyyy-MM-dd'), minutes: 60 * time.hour + time.minute };
}

/** The first of the two in the repeated autumn hour, and none in the missing spring hour. */
export function instantAtCet({ date, minutes }: CetTime): Instant | undefined {
  const onFace = Date.parse(date) + minutes * 60_000;
  return [2, 1]
    .map((offsetHours) => instantOf(onFace - offsetHours * 3_600_000))
    .find((instant) => cetTimeOf(instant).minutes === minutes);
}
