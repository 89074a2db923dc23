import { isBefore, pathOf, Refusal } from '#domain';
import type { DecimalText, Fault, Instant, Lot, ScheduledTrade } from '#domain';
import type { ClearedTrade } from '../result';

/** A result's trades, with their ids and their lots' terms. */
export function awardsOf(
  auction: { id: string; test: boolean; lots: readonly (Lot & { defaultPrice: DecimalText })[] },
  trades: readonly ClearedTrade[],
): ScheduledTrade[] {
  const { id, test, lots } = auction;
  return lots.flatMap(({ number, direction, start, end, defaultPrice }) =>
    trades
      .filter(({ lot }) => lot === number)
      .map((trade, index) => {
        const names = { id: `${id}-${number}-${index + 1}`, auction: id };
        return { ...names, ...trade, direction, start, end, defaultPrice, test };
      }),
  );
}

/** Of a participant's trades that await confirmation, those named, or else all. */
export function chooseAwaited<Trade extends { id: string }>(
  awaited: readonly Trade[],
  participant: string,
  ids: readonly string[] | undefined,
): Trade[] {
  if (awaited.length === 0) {
    const detail = `No trade of ${participant} in this auction awaits confirmation.`;
    throw new Refusal('nothing-to-confirm', detail);
  }
  const known = awaited.map(({ id }) => id);
  const faults = (ids ?? []).flatMap((id, index): Fault[] => {
    const message = `must be one of: ${known.join(', ')}`;
    return known.includes(id)
      ? []
      : [{ path: pathOf('trades', index), code: 'not-awaited', message }];
  });
  if (faults.length > 0) {
    const detail = `Only these trades of ${participant} await confirmation: ${known.join(', ')}.`;
    throw new Refusal('invalid-values', detail, faults);
  }
  return awaited.filter(({ id }) => ids?.includes(id) ?? true);
}

/** A call is logged after it is made, and cannot be about what had not yet happened. */
export function callTimeFaults(
  at: Instant | undefined,
  now: Instant,
  earliest: { at: Instant; name: string },
): Fault[] {
  const path = 'call.at';
  if (at === undefined) return [];
  if (isBefore(now, at))
    return [{ path, code: 'in-the-future', message: `must not be after ${now}` }];
  // Phone systems and people give a call's time to the minute.
  const minute = `${earliest.at.slice(0, 'YYYY-MM-DDThh:mm'.length)}:00Z`;
  if (!isBefore(at, minute)) return [];
  return [
    { path, code: 'too-early', message: `must not be before ${earliest.name}, ${earliest.at}` },
  ];
}
