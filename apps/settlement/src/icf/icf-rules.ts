import type { Fault } from '#domain';
import type { Dates } from './icf.dto';

/** Each period must be in order, and begin after the one before it has ended. */
export function periodFaults(periods: Record<string, Partial<Dates> | undefined>): Fault[] {
  const named = Object.entries(periods);
  return named.flatMap(([name, { start, end } = {}], index) => {
    const [earlier, before] = named[index - 1] ?? [];
    const faults: Fault[] = [];
    if (start && end && end < start) {
      const message = 'must not be before the start';
      faults.push({ path: `${name}.end`, code: 'end-before-start', message });
    }
    if (start && before?.end && start <= before.end) {
      const message = `must be after the ${earlier} period, which ends on ${before.end}`;
      faults.push({ path: `${name}.start`, code: 'not-later', message });
    }
    return faults;
  });
}
