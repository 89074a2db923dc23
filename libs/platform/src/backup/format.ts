/**
 * A backup is gzipped text. Its first line is a `Heading`. Each table follows, in the heading's
 * order, as the rows of PostgreSQL's COPY and a line `\.`.
 */
export const FORMAT = 'tieline-backup-1';
export const END_OF_TABLE = Buffer.from('\\.\n');

export interface Table {
  schema: string;
  name: string;
  columns: string[];
}

export interface Heading {
  format: typeof FORMAT;
  madeAt: string;
  /** They make the schema that the rows fit. */
  migrations: string[];
  tables: Table[];
  sequences: { name: string; value: string }[];
  /** Of the key to its secrets. Null from before secrets were encrypted. */
  secretKeyFingerprint: string | null;
  /** Where that key was, if it was in a file. */
  secretKeyFile?: string;
}

export const SCHEMAS = ['platform', 'acp', 'settlement'];
