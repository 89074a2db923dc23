import { interconnectorNamed } from '#domain';
import { lotsReader } from './lots/lots-reader';
import { KNOWN_LINKS } from './table/cells/links';
import type { FileReader, ReadOptions } from './table/file-reader';
import { findTable } from './table/find-table';
import { openFile } from './table/opening/open-file';
import { readRows, type Rows } from './table/read-rows';
import { UnreadableFile } from './table/unreadable-file';

/** Every kind of file that Tieline imports. To add a kind, add its reader here. */
const READERS = [lotsReader] as const;

type ReadBy<Reader> =
  Reader extends FileReader<infer Kind, infer Row> ? { kind: Kind } & Rows<Row> : never;

/** `{kind, rows, warnings}`, where the kind tells the type of the rows. */
export type ReadFile = ReadBy<(typeof READERS)[number]>;

/** Recognises a file by its content and reads it, or throws `UnreadableFile`. */
export async function readFile(bytes: Uint8Array, options: ReadOptions = {}): Promise<ReadFile> {
  const known = { ...options, interconnector: linkCode(options.interconnector) };
  const layouts = READERS.flatMap((reader) =>
    reader.layouts(known).map((layout) => ({ ...layout, reader })),
  );
  const table = findTable(await openFile(bytes), layouts);
  const { kind, zone } = table.layout.reader;
  if (zone !== undefined && (options.zone ?? zone).trim().toUpperCase() !== zone) {
    const message = `is "${options.zone ?? ''}", but ${kind} are always in the bidding zone ${zone}`;
    throw new UnreadableFile([{ path: 'zone', code: 'option-contradicts-file', message }]);
  }
  return { kind, ...readRows(table) };
}

function linkCode(name: string | undefined): string | undefined {
  if (name === undefined) return undefined;
  const code = interconnectorNamed(name);
  if (code !== undefined) return code;
  const message = `is "${name}", which is no link: ${KNOWN_LINKS}`;
  throw new UnreadableFile([{ path: 'interconnector', code: 'unknown-interconnector', message }]);
}
