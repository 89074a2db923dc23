import { readFileSync } from 'node:fs';
import type { Interval } from '#domain';
import { readFile, type ReadFile, type ReadOptions } from '#formats';
import { describePublished } from './published';

type Read = (options?: ReadOptions) => Promise<ReadFile>;

/** A suite on how one of the publishers' files is read. */
export function describeRead(file: string, suite: (read: Read, path: string) => void) {
  describePublished(file, file, (path) => {
    suite((options) => readFile(readFileSync(path), options), path);
  });
}

export function expectContiguous(rows: Interval[], from: string, to: string, count: number) {
  expect(rows).toHaveLength(count);
  expect([...rows.map(({ start }) => start), to]).toEqual([from, ...rows.map(({ end }) => end)]);
}

/** The one row that starts at a minute of UTC, such as `2027-07-14T17:00`. */
export function rowAt<Row extends Interval>(rows: Row[], minute: string): Row {
  const found = rows.filter(({ start }) => start === `${minute}:00Z`);
  expect(found).toHaveLength(1);
  return found[0];
}
