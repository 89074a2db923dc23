import { isBefore, plusDays, cetTimeOf, type Instant } from '#domain';
import { atCet } from '../../rights/terms/cet-days';
import { intervalOfPeriod, periodAfter, periodAt } from '../auctions/periods';
import type { CalendarTime, RecurringAuction } from './calendar.dto';

export interface Occurrence {
  period: string;
  announcesAt: Instant;
  opensAt: Instant;
  bidDeadline: Instant;
}

function occurrenceOf(rule: RecurringAuction, period: string): Occurrence {
  const { product, opens, closes, announces = opens } = rule;
  const { date } = cetTimeOf(intervalOfPeriod(product, period).start);
  const at = ({ daysBefore, time }: CalendarTime): Instant =>
    atCet(plusDays(date, -daysBefore), time);
  return { period, announcesAt: at(announces), opensAt: at(opens), bidDeadline: at(closes) };
}

/** The first whose deadline is still to come. No deadline is later than its period's first day. */
export function firstOpenTo(rule: RecurringAuction, now: Instant): Occurrence {
  let occurrence = occurrenceOf(rule, periodAt(rule.product, now));
  while (!isBefore(now, occurrence.bidDeadline)) occurrence = occurrenceAfter(rule, occurrence);
  return occurrence;
}

export function occurrenceAfter(rule: RecurringAuction, { period }: Occurrence): Occurrence {
  return occurrenceOf(rule, periodAfter(rule.product, period));
}

/** The one that is due, or the first after it that there is still time for. */
export function nextOf(rule: RecurringAuction, period: string, now: Instant): Occurrence {
  const due = occurrenceOf(rule, period);
  return isBefore(now, due.bidDeadline) ? due : firstOpenTo(rule, now);
}
