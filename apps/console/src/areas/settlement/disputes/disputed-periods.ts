import type { Schema } from '../../../api';
import { instantOf, sumOf } from '../../../kit';
import type { Currency, Line } from '../shapes';

type Dispute = Schema<'Dispute'>;

export const isDisputed = ({ start, end, direction, trade }: Dispute, line: Line) =>
  start && end
    ? line.direction === direction &&
      line.start !== undefined &&
      Date.parse(start) <= Date.parse(line.start) &&
      Date.parse(line.start) < Date.parse(end)
    : line.trade === trade;

export function periodsOf({ start = '', end = '' }: Dispute, unitMinutes: number) {
  const [first, unitMs] = [Date.parse(start), unitMinutes * 60_000];
  return Array.from({ length: (Date.parse(end) - first) / unitMs }, (_, index) => ({
    start: instantOf(first + index * unitMs),
    end: instantOf(first + (index + 1) * unitMs),
  }));
}

/**
 * What an override would replace: the lines that a formula gave for one period, or for the trade.
 * Null where one of them is blocked.
 */
export function calculatedOf(lines: readonly Line[], currency: Currency, start?: string) {
  const own = lines.filter(
    (line) =>
      (line.currency ?? currency) === currency &&
      line.reference === undefined &&
      (!start || line.start === start),
  );
  const amounts = own.flatMap(({ amount }) => amount ?? []);
  return amounts.length === own.length ? sumOf(amounts).toFixed(2) : null;
}
