import { groupBy, instantOf, msOf, type Outage } from '#domain';
import { sortedByTime } from './market-file';
import { subjectOf } from './overlaps';

/** Cuts outages so that none overlap on one link in one direction. The lowest wins. */
export function flattenOutages(outages: readonly Outage[]): Outage[] {
  const pieces = new Map([...groupBy(outages, subjectOf).values()].flatMap(piecesOfEach));
  return sortedByTime(outages.flatMap((outage) => pieces.get(outage) ?? []));
}

function piecesOfEach(outages: readonly Outage[]): [Outage, Outage[]][] {
  const times = outages.flatMap(({ start, end }) => [msOf(start), msOf(end)]);
  const edges = [...new Set(times)].sort((a, b) => a - b);
  const indexes = new Map(edges.map((ms, index) => [ms, index]));
  const edgeOf = (instant: string): number => indexes.get(msOf(instant)) ?? 0;
  const instantAt = (edge: number): string => instantOf(edges[edge] ?? 0);

  // One flag for each slice between two edges. The lowest outages take their slices first.
  const taken = new Uint8Array(edges.length);
  return outages
    .toSorted((a, b) => a.availableMw - b.availableMw)
    .map((outage) => {
      const first = edgeOf(outage.start);
      const slices = taken.subarray(first, edgeOf(outage.end));
      const pieces: Outage[] = [];
      for (let from = slices.indexOf(0); from >= 0; from = slices.indexOf(0, from)) {
        const next = slices.indexOf(1, from);
        const to = next < 0 ? slices.length : next;
        slices.fill(1, from, to);
        pieces.push({ ...outage, start: instantAt(first + from), end: instantAt(first + to) });
      }
      return [outage, pieces];
    });
}
