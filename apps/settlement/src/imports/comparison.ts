import { isDeepStrictEqual } from 'node:util';
import { groupBy, isBefore, type Interval } from '#domain';
import type { Selection, StoredVersion } from '../market-data/market-store';
import { TIMELESS, type NewValue, type StoredKind } from '../market-data/series';
import { piecesOf, replaces, seriesOf, Timeline } from '../market-data/timeline';
import type { ImportSummary } from './import.dto';

const REVISIONS_SHOWN = 20;

/** What a value says, apart from when it holds and when it was said. */
function substanceOf(value: object): object[] {
  const rows = (Array.isArray(value) ? value : [value]) as Partial<Record<string, unknown>>[];
  const untimed = { start: undefined, end: undefined, uploadedAt: undefined };
  return rows.map((row) => ({ ...row, ...untimed }));
}

function spanOf([first, ...rest]: readonly Interval[]): Interval | undefined {
  return (
    first &&
    rest.reduce(
      (span, { start, end }) => ({
        start: isBefore(start, span.start) ? start : span.start,
        end: isBefore(span.end, end) ? end : span.end,
      }),
      first,
    )
  );
}

/** Finds whatever stored values these might restate. */
export function selectionOf(
  values: readonly NewValue[],
): Selection<StoredKind> & { subjects: string[] } {
  const subjects = [...new Set(values.map(({ subject }) => subject))];
  const kinds = [...new Set(values.map(({ kind }) => kind))];
  const span = spanOf(values);
  return { kinds, subjects, start: span?.start, end: span?.end };
}

/** What storing some values would change. Both lists have been JSON, so no field is `undefined`. */
export function compareWithStored(
  values: readonly NewValue[],
  stored: readonly StoredVersion<StoredKind>[],
): Omit<ImportSummary, 'rowCount' | 'warnings'> {
  const timelines = new Map(
    [...groupBy(stored, seriesOf)].map(([series, versions]) => [series, new Timeline(versions)]),
  );

  const counts = { added: 0, revised: 0, unchanged: 0, outdated: 0 };
  const revisions: ImportSummary['revisions'] = [];
  for (const given of values) {
    const pieces = piecesOf(timelines.get(seriesOf(given))?.touching(given) ?? [], given);
    const differing = pieces.flatMap(({ version }) =>
      version && !isDeepStrictEqual(substanceOf(version.value), substanceOf(given.value))
        ? version
        : [],
    );
    const replaced = differing.find((version) => replaces(given, version));
    if (replaced) {
      counts.revised += 1;
      if (revisions.length === REVISIONS_SHOWN) continue;
      revisions.push({ from: replaced.value, to: given.value, import: replaced.import });
    } else if (pieces.some(({ version }) => !version)) counts.added += 1;
    else counts[differing.length > 0 ? 'outdated' : 'unchanged'] += 1;
  }
  const { subjects, start = null, end = null } = selectionOf(values);
  const shown = end === TIMELESS.end ? { start: null, end: null } : { start, end };
  return { subjects, ...shown, ...counts, revisions };
}
