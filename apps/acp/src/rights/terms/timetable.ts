import { isBefore, minutesBetween, plusDays, plusMinutes } from '#domain';
import type { CapacityProduct, Instant, Interval, Timeframe } from '#domain';
import { atCet } from './cet-days';

/** A time on the Continent's clocks, some days before the day of delivery. */
export interface Deadline {
  daysBefore: number;
  time: string;
}

export const LINK_PRICE_BASES = ['spread', 'explicit'] as const;

export interface Terms {
  timeUnitMinutes: number;
  priceBasis: (typeof LINK_PRICE_BASES)[number];
  transferDeadline: Deadline;
  longTermGate: Deadline;
  firmnessDeadline: Deadline;
  dayAheadGate: Deadline;
  intradayGateStarts: string[];
  intradayLeadMinutes: number;
  shortTransferLeadMinutes: number;
  transferConfirmationMinutes: number;
}

export const DEFAULT_TERMS: Omit<Terms, 'priceBasis'> = {
  timeUnitMinutes: 60,
  transferDeadline: { daysBefore: 2, time: '12:00' },
  longTermGate: { daysBefore: 1, time: '09:00' },
  firmnessDeadline: { daysBefore: 1, time: '11:00' },
  dayAheadGate: { daysBefore: 1, time: '14:00' },
  intradayGateStarts: ['00:00', '06:00', '12:00', '18:00'],
  intradayLeadMinutes: 60,
  shortTransferLeadMinutes: 30,
  transferConfirmationMinutes: 240,
};

export const MAX_DAYS_BEFORE = 7;

/** A nomination gate. The interval is the delivery that it is for. */
export interface Gate extends Interval {
  day: string;
  /** `long-term`, `day-ahead`, or `intraday-` and its number. */
  gate: string;
  timeframe: Timeframe;
  number?: number;
  transferDeadline: Instant;
  closesAt: Instant;
}

export interface Timetable extends Interval {
  day: string;
  timeUnitMinutes: number;
  firmnessDeadline: Instant;
  gates: [longTerm: Gate, ...Gate[]];
}

export function timeframeOf(product: CapacityProduct): Timeframe {
  return product === 'day-ahead' || product === 'intraday' ? product : 'long-term';
}

export function timetableOf(terms: Terms, day: string): Timetable {
  const whole = { day, start: atCet(day, '00:00'), end: atCet(plusDays(day, 1), '00:00') };
  const at = ({ daysBefore, time }: Deadline): Instant => atCet(plusDays(day, -daysBefore), time);
  const closing = (closesAt: Instant): Pick<Gate, 'closesAt' | 'transferDeadline'> => ({
    closesAt,
    transferDeadline: plusMinutes(closesAt, -terms.shortTransferLeadMinutes),
  });
  const starts = terms.intradayGateStarts.map((time) => atCet(day, time));
  const intraday = starts.map((start, index): Gate => {
    const [number, end] = [index + 1, starts[index + 1] ?? whole.end];
    const times = closing(plusMinutes(start, -terms.intradayLeadMinutes));
    return { day, gate: `intraday-${number}`, timeframe: 'intraday', number, start, end, ...times };
  });
  return {
    ...whole,
    timeUnitMinutes: terms.timeUnitMinutes,
    firmnessDeadline: at(terms.firmnessDeadline),
    gates: [
      {
        ...whole,
        gate: 'long-term',
        timeframe: 'long-term',
        closesAt: at(terms.longTermGate),
        transferDeadline: at(terms.transferDeadline),
      },
      { ...whole, gate: 'day-ahead', timeframe: 'day-ahead', ...closing(at(terms.dayAheadGate)) },
      // A gate for the hour that the spring change skips has nothing to close.
      ...intraday.filter(({ start, end }) => isBefore(start, end)),
    ],
  };
}

export function timeUnitsOf({ start, end }: Interval, minutes: number): Interval[] {
  return Array.from({ length: minutesBetween(start, end) / minutes }, (_, index) => ({
    start: plusMinutes(start, index * minutes),
    end: plusMinutes(start, (index + 1) * minutes),
  }));
}
