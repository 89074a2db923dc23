import { lotsFormats, type LotsFile } from './lots/lots-reader';
import type { MarketFile } from './market/market-file';
import { knownOptions, type ReadOptions } from './read-options';
import { findTable } from './table/find-table';
import type { TableFormat } from './table/layout';
import { openFile } from './table/opening/open-file';
import { templateFormats } from './templates/template-format';

/** `{kind, rows, warnings}`, where the kind tells the type of the rows. */
export type ReadFile = LotsFile | MarketFile;

/** Recognises a file by its content and reads it, or throws `UnreadableFile`. */
export async function readFile(bytes: Uint8Array, options: ReadOptions = {}): Promise<ReadFile> {
  const known = knownOptions(options);
  const formats: TableFormat<ReadFile>[] = [...lotsFormats(known), ...templateFormats(known)];
  const table = findTable(await openFile(bytes), formats);
  return table.layout.read(table);
}
