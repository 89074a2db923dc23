import type { ExchangePrice } from '#domain';
import { biddingZone, currencyOf, zonePrice } from '../market/cells';
import type { MarketFile } from '../market/market-file';
import { publishedFile } from '../market/published-file';
import { KNOWN_ZONES, zoneNamed } from '../market/zones';
import { missingOption, type ReadOptions } from '../read-options';
import { text } from '../table/cells/text';
import { Refusal, type Column } from '../table/column';
import type { Table } from '../table/find-table';
import type { TableFormat } from '../table/layout';
import { readRows } from '../table/read-rows';
import type { TableRow } from '../table/table-row';
import { refusedFile } from '../table/unreadable-file';
import { timeUnit, timeUnitReader, type TimeUnit } from './time-unit';

const MTU: Column<TimeUnit> = { names: ['MTU'], type: timeUnit, distinctive: true };
const PRICE: Column<string> = { names: ['Day-ahead Price'], type: zonePrice };
const AREA: Column<string> = { names: ['Area'], type: biddingZone, optional: true };
const INTRADAY_PRICE: Column = { names: ['Intraday Price'], type: text, optional: true };

const SEQUENCE: Column<number> = {
  names: ['Sequence'],
  optional: true,
  type: {
    read({ text: written }) {
      if (/^without sequence$/i.test(written)) return 1;
      const digit = /^(?:sequence ?)*(\d)$/i.exec(written)?.[1];
      return digit ? Number(digit) : new Refusal('unknown-word', 'is not a sequence');
    },
  },
};

/** The old layout names its zone in a heading, and the new one in every row. */
export function entsoePricesFormat(options: ReadOptions): TableFormat<MarketFile> {
  const layout = {
    name: "ENTSO-E's day-ahead prices",
    origin: 'published',
    decimalMark: '.',
    columns: [MTU, PRICE, AREA, SEQUENCE, INTRADAY_PRICE],
  } as const;
  return {
    ...layout,
    read(table) {
      const notes = new Set<string>();
      const zone = table.headings.get(AREA)?.length ? undefined : zoneOfFile(table, options);
      const rowReader = (): PriceReader => priceReader(zone, notes);
      const { rows, warnings } = readRows({ ...table, layout: { ...layout, rowReader } });
      return publishedFile(
        'day-ahead-prices',
        { rows, warnings: [...notes, ...warnings] },
        options,
      );
    },
  };
}

function zoneOfFile({ header }: Table, options: ReadOptions): string {
  const heading = header.find((cell) => /^BZN\W/i.test(cell.text))?.text;
  const zone = heading === undefined ? options.zone : zoneNamed(heading);
  if (zone !== undefined) return zone;
  if (heading === undefined) throw missingOption('zone', 'the file does not name its bidding zone');
  throw refusedFile('unknown-bidding-zone', `is about ${heading}, which ${KNOWN_ZONES}`);
}

type PriceReader = (row: TableRow) => ExchangePrice | undefined;

function priceReader(zoneOfAll: string | undefined, notes: Set<string>): PriceReader {
  const intervalOf = timeUnitReader();
  return (row) => {
    const [zone, unit] = [zoneOfAll ?? row.required(AREA), row.required(MTU)];
    const sequence = row.optional(SEQUENCE) ?? 1;
    if (/\d/.test(row.cell(INTRADAY_PRICE).text)) notes.add('Left out: the intraday prices');
    if (sequence !== 1) {
      notes.add(`Left out, as of another auction: the prices of sequence ${sequence}`);
      return undefined;
    }
    if (!zone || !unit) return undefined;
    // Read before the price, as a row without one still counts as one of the two autumn hours.
    const interval = intervalOf(unit, `${zone} ${unit.to.clockMs - unit.from.clockMs}`);
    if (interval instanceof Refusal) {
      row.refuse(MTU, interval);
      return undefined;
    }
    const price = row.required(PRICE);
    const currency = price && currencyOf(row, [PRICE]);
    return price && currency ? { zone, ...interval, price, currency } : undefined;
  };
}
