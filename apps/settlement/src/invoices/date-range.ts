import { invalidValues, MAX_INTERVAL_DAYS, plusDays } from '#domain';
import type { DateRange } from './invoice.dto';

export function assertRange<Range extends DateRange>(range: Range): Range {
  const { from, to } = range;
  if (from <= to && to <= plusDays(from, MAX_INTERVAL_DAYS)) return range;
  const message = `must be from ${from} to ${MAX_INTERVAL_DAYS} days after it`;
  throw invalidValues([{ path: 'to', code: 'out-of-range', message }]);
}
