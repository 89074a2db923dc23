import type { Fault } from '#domain';
import type { Column } from './column';
import { cellPath, type Table } from './find-table';
import { columnLetters, rowPath } from './grid';
import type { HeadingMatch } from './heading';

/** Where each column is, but for those that are absent or whose heading is at fault. */
export function placesOf(table: Table): ReadonlyMap<Column, HeadingMatch> {
  const places = new Map<Column, HeadingMatch>();
  for (const [column, [match, duplicate]] of table.headings) {
    if (match && !duplicate && !column.type.refuseNote?.(match.note)) places.set(column, match);
  }
  return places;
}

export function headerFaults(table: Table): Fault[] {
  return [...table.headings].flatMap(([column, [match, ...duplicates]]): Fault[] => {
    if (!match) {
      if (column.optional) return [];
      const message = `looks like the header of ${table.layout.name}, but has no "${column.names[0]}" column`;
      const path = rowPath(table.grid, table.headerIndex);
      const mend = column.option ? `: add it, or give the ${column.option} option` : '';
      return [{ path, code: 'missing-column', message: message + mend }];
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
