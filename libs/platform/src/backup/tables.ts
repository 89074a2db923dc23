import { escapeIdentifier, type ClientBase } from 'pg';
import { SCHEMAS, type Table } from './format';

/** A value's text must not depend on the server's settings. */
export const PLAIN_VALUES = `SET LOCAL DateStyle = 'ISO'; SET LOCAL IntervalStyle = 'postgres';
  SET LOCAL TimeZone = 'UTC'; SET LOCAL bytea_output = 'hex'; SET LOCAL statement_timeout = 0;
  SET LOCAL idle_in_transaction_session_timeout = 0`;

export async function tablesIn(client: ClientBase): Promise<Table[]> {
  const { rows } = await client.query<Table>(
    `SELECT nspname AS schema, relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
     FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
       JOIN pg_attribute ON attrelid = pg_class.oid
     WHERE nspname = ANY($1) AND relkind = 'r' AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
     GROUP BY 1, 2 ORDER BY 1, 2`,
    [SCHEMAS],
  );
  return rows;
}

export function nameOf({ schema, name }: Table): string {
  return `${escapeIdentifier(schema)}.${escapeIdentifier(name)}`;
}

export function copyTargetOf(table: Table): string {
  return `${nameOf(table)} (${table.columns.map(escapeIdentifier).join(', ')})`;
}

/** The migrations that a database has had. None, if Tieline has never run on it. */
export async function migrationsIn(client: ClientBase): Promise<string[]> {
  const found = await client.query("SELECT WHERE to_regclass('tieline_migrations') IS NOT NULL");
  if (found.rowCount === 0) return [];
  const { rows } = await client.query<{ name: string }>(
    'SELECT name FROM tieline_migrations ORDER BY timestamp',
  );
  return rows.map(({ name }) => name);
}
