import type { Fault } from '#domain';
import type { Column } from './column';
import { cellPath, type Table } from './find-table';
import { columnLetters, rowPath } from './grid';
import type { HeadingMatch } from './heading';

/** Where a column is, unless it is absent or the header is at fault. */
export function placeOf(table: Table, column: Column): HeadingMatch | undefined {
  const [match, duplicate] = table.headings.get(column) ?? [];
  return !match || duplicate || column.type.refuseNote?.(match.note) ? undefined : match;
}

export function headerFaults(table: Table): Fault[] {
  return [...table.headings].flatMap(([column, [match, ...duplicates]]): Fault[] => {
    if (!match) {
      if (column.optional) return [];
      const message = `looks like the header of ${table.layout.name}, but has no "${column.names[0]}" column`;
      return [{ path: rowPath(table.grid, table.headerIndex), code: 'missing-column', message }];
    }
    const refusal = column.type.refuseNote?.(match.note);
    if (refusal) {
      const path = cellPath(table, table.headerIndex, match.index);
      return [{ path, code: refusal.code, message: refusal.message }];
    }
    return duplicates.map(({ index }) => ({
      path: cellPath(table, table.headerIndex, index),
      code: 'duplicate-column',
      message: `repeats column ${columnLetters(match.index)}: remove or rename one of them`,
    }));
  });
}
