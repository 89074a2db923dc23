import type { Fault } from '#domain';
import { FileRefusal, Refusal, type CellContext, type Column } from './column';
import { cellPath, type Table } from './find-table';
import { EMPTY_CELL, rowPath, type Cell } from './grid';
import type { HeadingMatch } from './heading';
import type { Place } from './place';

const MAX_QUOTED_LENGTH = 60;

/** One row of a table. Reading goes on after a fault, so that every fault is found in one pass. */
export class TableRow {
  readonly faults: Fault[] = [];
  /** The faults that refuse the file, whoever wrote it. */
  readonly fileFaults: Fault[] = [];

  constructor(
    private readonly table: Table,
    private readonly places: ReadonlyMap<Column, HeadingMatch>,
    readonly index: number,
    private readonly context: Omit<CellContext, 'note'>,
  ) {}

  get path(): string {
    return rowPath(this.table.grid, this.index);
  }

  /** Where the row and each named column of it are, for faults that are found later. */
  placeOf(columns: Readonly<Record<string, Column>>): Place {
    const cells: Place['cells'] = {};
    for (const [name, column] of Object.entries(columns)) {
      const place = this.places.get(column);
      if (place) cells[name] = cellPath(this.table, this.index, place.index);
    }
    return { row: this.path, cells };
  }

  cell(column: Column): Cell {
    const place = this.places.get(column);
    return (place && this.table.grid.rows[this.index]?.[place.index]) ?? EMPTY_CELL;
  }

  has(column: Column): boolean {
    return this.places.has(column);
  }

  /** What follows the name in the column's heading, folded. */
  note(column: Column): string {
    return this.places.get(column)?.note ?? '';
  }

  /** The cell's value, or `undefined` with a fault reported. */
  required<Value>(column: Column<Value>): Value | undefined {
    const place = this.places.get(column);
    if (place && this.cell(column).text === '') {
      const path = cellPath(this.table, this.index, place.index);
      this.faults.push({ path, code: 'missing-value', message: 'is empty' });
    }
    return this.optional(column);
  }

  /** The same, but an empty cell is no fault. */
  optional<Value>(column: Column<Value>): Value | undefined {
    const [place, cell] = [this.places.get(column), this.cell(column)];
    if (!place || cell.text === '') return undefined;
    // Spelt out, as a spread for every cell slows a long file down.
    const { decimalMark, title, rowZone, rowCurrency } = this.context;
    const context = { decimalMark, title, rowZone, rowCurrency, note: place.note };
    const value = column.type.read(cell, context);
    if (!(value instanceof Refusal)) return value;
    this.refuse(column, value);
    return undefined;
  }

  refuse(column: Column, refusal: Refusal): void {
    const place = this.places.get(column);
    const { text } = this.cell(column);
    const quoted = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
    const fault = {
      path: place ? cellPath(this.table, this.index, place.index) : this.path,
      code: refusal.code,
      message: `is ${text === '' ? 'empty' : `"${quoted}"`}, which ${refusal.message}`,
    };
    if (refusal instanceof FileRefusal) this.refuseFile(fault);
    else this.faults.push(fault);
  }

  refuseFile(fault: Fault): void {
    this.faults.push(fault);
    this.fileFaults.push(fault);
  }
}
