import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { ROOT, tieline } from './cli';
import { createDatabase } from './database';

/** The demo as release 0.1.0 left it, with a person, a mailbox, a feed, a webhook and a live auction. */
export const FIRST_RELEASE = join(ROOT, 'test/releases/0.1.0.backup.gz');
export const KNOWN = JSON.parse(readFileSync(join(ROOT, 'test/releases/0.1.0.json'), 'utf8'));

export async function restoreFirstRelease(env = {}) {
  const url = await createDatabase();
  const run = tieline(['restore', FIRST_RELEASE], { env: { DATABASE_URL: url, ...env } });
  expect(run).toMatchObject({ status: 0 });
  return url;
}

export function textOf(backup: string) {
  return gunzipSync(readFileSync(backup)).toString();
}

/** Each table's rows, with each value as PostgreSQL's COPY writes it. */
export function tablesIn(backup: string): Record<string, Record<string, string>[]> {
  const [heading, ...lines] = textOf(backup).split('\n');
  return Object.fromEntries(
    JSON.parse(heading).tables.map(({ schema, name, columns }) => {
      const rows = lines.splice(0, lines.indexOf('\\.') + 1).slice(0, -1);
      const valuesOf = (row) => row.split('\t').map((value, n) => [columns[n], value]);
      return [`${schema}.${name}`, rows.map((row) => Object.fromEntries(valuesOf(row)))];
    }),
  );
}
