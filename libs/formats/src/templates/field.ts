import type { DecimalText, MarketKind, MarketRows } from '#domain';
import type { OptionName } from '../read-options';
import { FileRefusal, type CellType, type Column } from '../table/column';
import type { TableRow } from '../table/table-row';

/** One field of a row: its column, and the way from a cell and back to one. */
export interface Field<Value> {
  column: Column;
  read(row: TableRow): Value | undefined;
  write(value: Value): string;
}

/** A cell's type, and how to write a value where `String` will not do. */
export type Format<Value> = CellType<Value> & { write?(value: Value): string };

type Names = Column['names'];

export type Fields<Row> = { [Name in keyof Row]-?: Field<Exclude<Row[Name], undefined>> };

export interface Template<Row> {
  /** In the order of the columns. */
  fields: Fields<Row>;
  /** Checks between the cells of a row, of which the faulty ones are absent. */
  check?(values: Partial<Row>, row: TableRow): void;
  /** Rows of cells, parted by commas. */
  example: readonly string[];
}

export type Templates<Kinds extends MarketKind> = { [Kind in Kinds]: Template<MarketRows[Kind]> };

function fieldOf<Value>(
  column: Column<Value> & { type: Format<Value> },
  read: (row: TableRow, column: Column<Value>) => Value | undefined,
): Field<Value> {
  const { type } = column;
  return {
    column,
    read: (row) => read(row, column),
    write: (value) => type.write?.(value) ?? (type.numeric ? unmistakable : String)(String(value)),
  };
}

export function required<Value>(names: Names, type: Format<Value>): Field<Value> {
  return fieldOf<Value>({ names, type }, (row, column) => row.required(column));
}

/** A required field whose heading no other template has. */
export function distinctive<Value>(names: Names, type: Format<Value>): Field<Value> {
  return fieldOf<Value>({ names, type, distinctive: true }, (row, column) => row.required(column));
}

export function optional<Value>(names: Names, type: Format<Value>): Field<Value> {
  return fieldOf<Value>({ names, type, optional: true }, (row, column) => row.optional(column));
}

/** A field that an option can fill in, where the column is absent or the cell is empty. */
export function supplied(
  names: Names,
  type: Format<string>,
  { option, value, isOptional }: { option: OptionName; value?: string; isOptional?: boolean },
): Field<string> {
  const mayBeAbsent = isOptional === true || value !== undefined;
  return fieldOf<string>({ names, type, option, optional: mayBeAbsent }, (row, column) => {
    const written = mayBeAbsent ? row.optional(column) : row.required(column);
    if (value !== undefined && written !== undefined && written !== value) {
      const message = `contradicts the ${option} option, ${value}`;
      row.refuse(column, new FileRefusal('option-contradicts-file', message));
    }
    return written ?? value;
  });
}

/** `52.042` could be read as thousands, and `52.0420` cannot. */
export function unmistakable(number: DecimalText): string {
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(number) ? `${number}0` : number;
}
