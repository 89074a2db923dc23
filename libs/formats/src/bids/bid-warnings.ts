import { Decimal, type Bid } from '#domain';
import { naming } from '../market/naming';
import type { Column } from '../table/column';
import type { Grid } from '../table/grid';
import type { TableRow } from '../table/table-row';

const WARNINGS = {
  hidden: 'Read as a bid, though the workbook hides it',
  // Two equal bids are allowed, but a table that was pasted twice doubles a position.
  repeated: 'Read as a further bid, though it repeats another row',
  small: 'Read with three decimals, not as thousands',
  rounded: 'Rounded down to whole MW',
  unfilled: 'No bid, as it has neither a volume nor a price',
};

const LIKE_THOUSANDS = /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/;

/** Collects what is no fault, but may not be what the sender meant. */
export class BidWarnings {
  private readonly rows = new Map<string, string[]>(
    Object.values(WARNINGS).map((warning) => [warning, []]),
  );
  private readonly seen = new Set<string>();

  constructor(
    private readonly grid: Grid,
    private readonly priceColumn: Column,
  ) {}

  passOver(row: TableRow): void {
    this.add('unfilled', row.path);
  }

  weigh(row: TableRow, { type, volumeMw, interconnectors, start, end, price }: Partial<Bid>): void {
    if (this.grid.isHidden?.(row.index)) this.add('hidden', row.path);

    const terms = JSON.stringify([type, volumeMw, interconnectors, start, end, price]);
    if (this.seen.has(terms)) this.add('repeated', row.path);
    this.seen.add(terms);

    const { text } = row.cell(this.priceColumn);
    if (price && LIKE_THOUSANDS.test(text) && new Decimal(price).abs().lt(1000)) {
      this.add('small', `${row.path}, ${text} as ${price}`);
    }
    if (volumeMw !== undefined && !Number.isInteger(volumeMw)) {
      this.add('rounded', `${row.path}, from ${volumeMw} to ${Math.floor(volumeMw)} MW`);
    }
  }

  all(): string[] {
    return [...this.rows].flatMap(([warning, rows]) => naming(warning, rows));
  }

  private add(kind: keyof typeof WARNINGS, row: string): void {
    this.rows.get(WARNINGS[kind])?.push(row);
  }
}
