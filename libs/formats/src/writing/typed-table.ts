import { formatUkTime, type Instant } from '#domain';
import { writeCsv, type CsvColumns } from './csv';
import { sheetOf, writeWorkbook } from './workbook';

export const TABLE_FORMATS = ['xlsx', 'csv'] as const;
export type TableFileFormat = (typeof TABLE_FORMATS)[number];

/** Without it, Excel reads the £ of a heading as two other characters. */
const BYTE_ORDER_MARK = '\uFEFF';

/** The zone tells the two autumn hours apart, and keeps a spreadsheet from making it a date. */
export function markedUkTime(instant: Instant): string {
  const zone = formatUkTime(instant, 'Z') === '+0' ? 'GMT' : 'BST';
  return `${formatUkTime(instant, 'dd/MM/yyyy HH:mm')} ${zone}`;
}

/** A table for someone to fill in and send back. */
export async function writeTypedTable<Row>(
  name: string,
  columns: CsvColumns<Row>,
  rows: readonly Row[],
  format: TableFileFormat,
): Promise<Buffer> {
  if (format === 'csv') return Buffer.from(BYTE_ORDER_MARK + writeCsv(columns, rows));
  return writeWorkbook([sheetOf(name, columns, rows, [])]);
}
