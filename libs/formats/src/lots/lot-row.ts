import { halfHourFaults, isBefore } from '#domain';
import type { DecimalText, Direction, Instant, Lot } from '#domain';
import { FileRefusal, Refusal, type Column } from '../table/column';
import type { Place } from '../table/place';
import type { TableRow } from '../table/table-row';

export interface LotRow extends Lot {
  auction?: string;
  defaultPrice: DecimalText;
  bidDeadline: Instant;
  priority?: number;
  reservePrice?: DecimalText;
}

/** A lot that is yet to be opened may leave its deadline to the platform. */
export type UnopenedLot = Omit<LotRow, 'bidDeadline'> & { bidDeadline?: Instant };

export interface PlacedLot {
  lot: UnopenedLot;
  place: Place;
}

export type LotName = Pick<LotRow, 'auction' | 'number'>;
export type LotTerms = Omit<UnopenedLot, keyof LotName>;

/** The headings of Procurement Framework 6.11, under whatever names a layout gives them. */
export type TermColumns = {
  direction: Column<Direction>;
  volumeMw: Column<number>;
  interconnectors: Column<string[]>;
  start: Column<Instant>;
  end: Column<Instant>;
  defaultPrice: Column<DecimalText>;
  bidDeadline: Column<Instant>;
};

/** `link` is the one that the user gave for rows that name none. */
export function readTerms(
  row: TableRow,
  columns: TermColumns,
  link?: string,
): LotTerms | undefined {
  const direction = row.required(columns.direction);
  const volumeMw = row.required(columns.volumeMw);
  const interconnectors = readLinks(row, columns.interconnectors, link);
  const start = row.required(columns.start);
  const end = row.required(columns.end);
  const defaultPrice = row.required(columns.defaultPrice);
  const bidDeadline = row[columns.bidDeadline.optional ? 'optional' : 'required'](
    columns.bidDeadline,
  );

  for (const { path, code, message } of halfHourFaults({ start, end })) {
    row.refuse(path === 'start' ? columns.start : columns.end, new Refusal(code, message));
  }
  if (start && bidDeadline && isBefore(start, bidDeadline)) {
    const refusal = new Refusal('deadline-after-start', 'must not be later than the start');
    row.refuse(columns.bidDeadline, refusal);
  }
  if (!direction || volumeMw === undefined || !interconnectors) return undefined;
  if (!start || !end || !defaultPrice) return undefined;
  if (!bidDeadline && !columns.bidDeadline.optional) return undefined;
  return { direction, volumeMw, interconnectors, start, end, defaultPrice, bidDeadline };
}

export function readLinks(
  row: TableRow,
  column: Column<string[]>,
  link?: string,
): string[] | undefined {
  if (link === undefined) return row.required(column);
  const written = row.optional(column);
  if (written?.some((code) => code !== link)) {
    const message = `contradicts the interconnector option, ${link}`;
    row.refuse(column, new FileRefusal('option-contradicts-file', message));
  }
  return [link];
}

/** Makes the check that refuses the second row to name the same lot. */
export function repeatCheck(column: Column): (row: TableRow, name: LotName) => void {
  const firstRows = new Map<string, string>();
  return (row, { auction, number }) => {
    const key = JSON.stringify([auction, number]);
    const first = firstRows.get(key);
    if (first === undefined) firstRows.set(key, row.path);
    else row.refuse(column, new Refusal('duplicate-lot', `repeats the lot in ${first}`));
  };
}
