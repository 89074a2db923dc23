import type { CellObject } from 'write-excel-file/node';
import { parseDecimal } from '#domain';
import type { CsvCell, CsvColumns } from './csv';

/** A decimal keeps the places it was written with, so that 12.50 is not shown as 12.5. */
export type WorkbookCell = CsvCell | { value: number; decimals: number };

export interface WorkbookSheet {
  name: string;
  columns: readonly string[];
  rows: readonly (readonly WorkbookCell[])[];
}

/** Excel's own limits. Past the last two, it calls the file damaged. */
const MAX_SIGNIFICANT_DIGITS = 15;
const MAX_NAME_LENGTH = 31;
const MAX_TEXT_LENGTH = 32_767;

const MAX_SHOWN_DECIMALS = 30;
const COLUMN_WIDTH = { min: 10, max: 60, padding: 3 };

function numberOf(cell: CsvCell): WorkbookCell {
  if (typeof cell !== 'string') return cell;
  const decimal = parseDecimal(cell);
  if (!decimal || decimal.precision(true) > MAX_SIGNIFICANT_DIGITS) return cell;
  return { value: decimal.toNumber(), decimals: cell.split('.')[1]?.length ?? 0 };
}

/** Decimals in the `numeric` columns become numbers, unless a spreadsheet would lose digits. */
export function sheetOf<Row>(
  name: string,
  columns: CsvColumns<Row>,
  rows: readonly Row[],
  numeric: readonly string[],
): WorkbookSheet {
  const cellsOf = (row: Row): WorkbookCell[] =>
    Object.entries(columns).map(([heading, cellOf]) =>
      numeric.includes(heading) ? numberOf(cellOf(row)) : cellOf(row),
    );
  return { name, columns: Object.keys(columns), rows: rows.map(cellsOf) };
}

function cellObjectOf(cell: WorkbookCell): CellObject | null {
  if (cell === null) return null;
  if (typeof cell === 'number') return { type: Number, value: cell };
  if (typeof cell === 'string') {
    const value = cell.length > MAX_TEXT_LENGTH ? `${cell.slice(0, MAX_TEXT_LENGTH - 1)}…` : cell;
    // Formatted as text, it does not become a formula even when someone edits the cell.
    return { type: String, value, format: '@' };
  }
  const format = (0).toFixed(Math.min(cell.decimals, MAX_SHOWN_DECIMALS));
  return { type: Number, value: cell.value, format };
}

function lengthOf(cell: WorkbookCell = null): number {
  if (cell === null) return 0;
  return (typeof cell === 'object' ? cell.value.toFixed(cell.decimals) : String(cell)).length;
}

function widthsOf({ columns, rows }: WorkbookSheet): { width: number }[] {
  const { min, max, padding } = COLUMN_WIDTH;
  return columns.map((heading, index) => {
    const longest = rows.reduce(
      (most, row) => Math.max(most, lengthOf(row[index])),
      heading.length,
    );
    return { width: Math.min(max, Math.max(min, longest + padding)) };
  });
}

/** An XLSX file, each sheet under a frozen row of headings. */
export async function writeWorkbook(sheets: readonly WorkbookSheet[]): Promise<Buffer> {
  const { default: writeXlsx } = await import('write-excel-file/node');
  return writeXlsx(
    sheets.map((sheet) => ({
      sheet: sheet.name.replace(/[[\]:*?/\\]/g, '-').slice(0, MAX_NAME_LENGTH),
      columns: widthsOf(sheet),
      stickyRowsCount: 1,
      data: [
        sheet.columns.map((heading) => ({ ...cellObjectOf(heading), fontWeight: 'bold' as const })),
        ...sheet.rows.map((row) => row.map(cellObjectOf)),
      ],
    })),
  ).toBuffer();
}
