import fc from 'fast-check';
import { piecesOf, Timeline } from './timeline';

const QUARTER = 15 * 60_000;
const iso = (quarter) => new Date(quarter * QUARTER).toISOString();
const span = fc.record({ from: fc.nat(300), length: fc.integer({ min: 1, max: 130 }) });

it('gives each quarter hour to the highest rank, and then to the latest', () => {
  const stored = fc.array(fc.tuple(span, fc.nat(2)), { maxLength: 12 });
  const agrees = fc.property(stored, span, (spans, asked) => {
    const versions = spans.map(([{ from, length }, rank], position) => ({
      ...{ value: position, subject: '', series: '', import: 1, revision: null, rank, position },
      ...{ startMs: from * QUARTER, endMs: (from + length) * QUARTER },
    }));
    const naive = Array(500).fill(undefined);
    for (const rank of [0, 1, 2]) {
      spans.forEach(([{ from, length }, own], position) => {
        if (own === rank) naive.fill(position, from, from + length);
      });
    }
    const interval = { start: iso(asked.from), end: iso(asked.from + asked.length) };
    const pieces = piecesOf(new Timeline(versions).touching(interval), interval);
    expect(
      pieces.flatMap(({ minutes, version }) => Array(minutes / 15).fill(version?.value)),
    ).toEqual(naive.slice(asked.from, asked.from + asked.length));
  });
  fc.assert(agrees, { seed: 20220327, numRuns: 300 });
});
