import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { ClientBase } from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { StartError } from '../start-error';
import { END_OF_TABLE, FORMAT, SCHEMAS, type Heading } from './format';
import { copyTargetOf, migrationsIn, nameOf, PLAIN_VALUES, tablesIn } from './tables';

async function headingOf(client: ClientBase, secretKeyFile?: string): Promise<Heading> {
  const migrations = await migrationsIn(client);
  if (migrations.length === 0) throw new StartError('Tieline has never run on this database.');
  // A sequence is outside the snapshot, so its value is at or past every row's.
  const sequences = await client.query<Heading['sequences'][number]>(
    `SELECT format('%I.%I', schemaname, sequencename) AS name, last_value AS value
     FROM pg_sequences WHERE schemaname = ANY($1) AND last_value IS NOT NULL`,
    [SCHEMAS],
  );
  const { rows } = await client.query<{ now: Date; fingerprint: string | null }>(
    `SELECT now(), (SELECT to_json(installation)->>'secret_key_fingerprint'
       FROM platform.installation) AS fingerprint`,
  );
  const [{ now, fingerprint }] = rows as [(typeof rows)[number]];
  return {
    format: FORMAT,
    madeAt: now.toISOString(),
    migrations,
    tables: await tablesIn(client),
    sequences: sequences.rows,
    secretKeyFingerprint: fingerprint,
    secretKeyFile: fingerprint === null ? undefined : secretKeyFile,
  };
}

/** Writes one moment of a database, which may be in use, of this release or any other. */
export async function writeBackup(
  client: ClientBase,
  destination: NodeJS.WritableStream,
  secretKeyFile?: string,
): Promise<Heading> {
  // Taken before the snapshot, so that no migration falls between it and the tables' locks.
  await client.query("SELECT pg_advisory_lock_shared(hashtextextended('migrations', 0))");
  await client.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${PLAIN_VALUES}`);
  const heading = await headingOf(client, secretKeyFile);
  await client.query(`LOCK ${heading.tables.map(nameOf).join(', ')} IN ACCESS SHARE MODE`);
  await client.query("SELECT pg_advisory_unlock_shared(hashtextextended('migrations', 0))");
  async function* content(): AsyncGenerator<Buffer> {
    yield Buffer.from(`${JSON.stringify(heading)}\n`);
    for (const table of heading.tables) {
      yield* client.query(copyTo(`COPY ${copyTargetOf(table)} TO STDOUT`));
      yield END_OF_TABLE;
    }
  }
  await pipeline(content, createGzip(), destination);
  await client.query('COMMIT');
  return heading;
}
