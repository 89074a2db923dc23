import { sumOf } from '../../../kit/numbers';
import type { Line } from '../shapes';

/** A line's amount in one run: null where it is blocked, and undefined where the run lacks it. */
export type Amount = string | null | undefined;

export interface ChangedLine {
  line: Line;
  /** Whether `line` is of the earlier run, because the later has none like it. */
  isGone: boolean;
  before: Amount;
  after: Amount;
  /** Of the totals, which leave a blocked line out. */
  change: string;
}

function byPlace(lines: readonly Line[]): Map<string, Line[]> {
  const places = new Map<string, Line[]>();
  for (const line of lines) {
    const { item, currency, start, end, direction, stage, gate, trade, reference } = line;
    const key = JSON.stringify([
      item,
      currency,
      start,
      end,
      direction,
      stage,
      gate,
      trade,
      reference,
    ]);
    places.set(key, [...(places.get(key) ?? []), line]);
  }
  return places;
}

function amountOf(lines: readonly Line[] | undefined): Amount {
  if (!lines) return undefined;
  const amounts = lines.flatMap(({ amount }) => amount ?? []);
  return amounts.length > 0 ? sumOf(amounts).toFixed(2) : null;
}

/** Lines are numbered afresh in each run, so they are matched by what they are for. */
export function changedLines(earlier: readonly Line[], later: readonly Line[]): ChangedLine[] {
  const [was, is] = [byPlace(earlier), byPlace(later)];
  return [...new Map([...was, ...is])].flatMap(([key, [line]]) => {
    const [before, after] = [amountOf(was.get(key)), amountOf(is.get(key))];
    if (!line || before === after) return [];
    const change = sumOf([after ?? 0])
      .minus(before ?? 0)
      .toFixed(2);
    return { line, isGone: !is.has(key), before, after, change };
  });
}
