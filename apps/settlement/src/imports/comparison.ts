import type { EntityManager } from 'typeorm';
import { groupBy, isBefore, type Interval } from '#domain';
import { jsonSha256 } from '#platform';
import { loadVersions } from '../market-data/market-store';
import { TIMELESS, type NewValue } from '../market-data/series';
import { piecesOf, replaces, seriesOf, Timeline } from '../market-data/timeline';
import type { ImportSummary } from './import.dto';

const REVISIONS_SHOWN = 20;

/** What a value says, apart from when it holds and when it was said. */
function substanceOf(value: object): string {
  const rows = (Array.isArray(value) ? value : [value]) as Partial<Record<string, unknown>>[];
  const untimed = { start: undefined, end: undefined, uploadedAt: undefined };
  return jsonSha256(rows.map((row) => ({ ...row, ...untimed })));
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

/** What storing some values would change. */
export async function compareWithStored(
  manager: EntityManager,
  values: readonly NewValue[],
): Promise<Omit<ImportSummary, 'rowCount' | 'warnings'>> {
  const subjects = [...new Set(values.map(({ subject }) => subject))];
  const kinds = [...new Set(values.map(({ kind }) => kind))];
  const span = spanOf(values);
  const stored = await loadVersions(manager, {
    kinds,
    subjects,
    start: span?.start,
    end: span?.end,
  });
  const timelines = new Map(
    [...groupBy(stored, seriesOf)].map(([series, versions]) => [series, new Timeline(versions)]),
  );

  const counts = { added: 0, revised: 0, unchanged: 0, outdated: 0 };
  const revisions: ImportSummary['revisions'] = [];
  for (const given of values) {
    const pieces = piecesOf(timelines.get(seriesOf(given))?.touching(given) ?? [], given);
    const differing = pieces.flatMap(({ version }) =>
      version && substanceOf(version.value) !== substanceOf(given.value) ? version : [],
    );
    const replaced = differing.find((version) => replaces(given, version));
    if (replaced) {
      counts.revised += 1;
      if (revisions.length === REVISIONS_SHOWN) continue;
      revisions.push({ from: replaced.value, to: given.value, import: replaced.import });
    } else if (pieces.some(({ version }) => !version)) counts.added += 1;
    else counts[differing.length > 0 ? 'outdated' : 'unchanged'] += 1;
  }
  const shown = span?.end === TIMELESS.end ? undefined : span;
  return { subjects, start: shown?.start ?? null, end: shown?.end ?? null, ...counts, revisions };
}
