import { MINUTE_MS, type DecimalText, type ExchangePrice, type Interval } from '#domain';
import { naming } from '../market/naming';
import type { MarketFile } from '../market/market-file';
import { publishedFile } from '../market/published-file';
import type { ReadOptions } from '../read-options';
import { writtenTime } from '../table/cells/clock-text';
import { priceInPounds } from '../table/cells/numbers';
import { orderedClock } from '../table/cells/ordered-clock';
import { tradedEnergy } from '../table/cells/quantities';
import { intervalOf, UK } from '../table/cells/wall-clock';
import { FileRefusal, Refusal, type CellType, type Column } from '../table/column';
import { fold } from '../table/heading';
import { tableFormat, type Layout, type TableFormat } from '../table/layout';
import { readRows } from '../table/read-rows';
import type { TableRow } from '../table/table-row';

const NAMES_ARE_A_READING =
  'The file does not name its exchanges: the first auction is read as EPEX and the second as N2EX';

/** The heading says WET all year, but the times are UK local time. */
const HOUR: Column<number> = {
  names: ['Date (WET)'],
  type: {
    refuseNote: (note) =>
      /^(wet|wetwest|uk|)$/.test(note)
        ? undefined
        : new Refusal('unknown-zone', 'must be in UK time'),
    read({ text }) {
      const written = writtenTime({ text: text.replace(/^\[(.*)\]$/, '$1') });
      if (written instanceof Refusal) return written;
      if (written.zone !== '')
        return new Refusal('unknown-zone', 'must be in UK time, with no zone');
      if (written.clockMs % (60 * MINUTE_MS) === 0) return written.clockMs;
      return new FileRefusal(
        'not-on-the-hour',
        'is not on the hour, and every row is read as an hour',
      );
    },
  },
};

/** A gap in one exchange's figures must not cost the other's. */
function orMissing(type: CellType<DecimalText>): CellType<DecimalText | null> {
  return {
    ...type,
    read: (cell, context) => (/^(nan|n\/a|-)$/i.test(cell.text) ? null : type.read(cell, context)),
  };
}

const EXCHANGES = Object.entries({ EPEX: 'first', N2EX: 'second' }).map(([exchange, nth]) => ({
  exchange,
  price: {
    names: [`price_${nth}_auction`],
    type: orMissing(priceInPounds),
    distinctive: true,
  } as const,
  volume: { names: [`traded_volume_${nth}_auction`], type: orMissing(tradedEnergy) } as const,
}));

export function twoExchangesFormat(options: ReadOptions): TableFormat<MarketFile> {
  const gaps: string[] = [];
  const layout: Layout<ExchangePrice[]> = {
    name: "the prices of GB's two exchanges",
    origin: 'published',
    columns: [HOUR, ...EXCHANGES.flatMap(({ price, volume }) => [price, volume])],
    rowReader() {
      const clock = orderedClock(UK);
      return (row) => {
        if (isUnitsRow(row)) return undefined;
        const clockMs = row.required(HOUR);
        const startMs = clockMs === undefined ? undefined : clock(clockMs);
        if (startMs instanceof Refusal) row.refuse(HOUR, startMs);
        return typeof startMs === 'number'
          ? pricesOf(row, intervalOf(startMs, 60), gaps)
          : undefined;
      };
    },
  };
  return tableFormat(layout, (table) => {
    const read = readRows(table);
    const warnings = [NAMES_ARE_A_READING, ...naming('The file lacks', gaps), ...read.warnings];
    return publishedFile('day-ahead-prices', { rows: read.rows.flat(), warnings }, options);
  });
}

/** The line under the header gives the units. A MW held for the hour is a MWh. */
function isUnitsRow(row: TableRow): boolean {
  if (row.cell(HOUR).text !== '') return false;
  const units = EXCHANGES.flatMap(({ price, volume }) => [
    [price, /^(gbp|£)mwh$/] as const,
    [volume, /^mwh?$/] as const,
  ]);
  if (units.some(([column]) => /\d/.test(row.cell(column).text))) return false;
  for (const [column, unit] of units) {
    if (!unit.test(fold(row.cell(column).text))) {
      row.refuse(
        column,
        new FileRefusal('wrong-unit', 'must be GBP/MWh for a price, MW for a volume'),
      );
    }
  }
  return true;
}

function pricesOf(row: TableRow, interval: Interval, gaps: string[]): ExchangePrice[] {
  return EXCHANGES.flatMap(({ exchange, ...columns }) => {
    const [price, volumeMwh] = [row.optional(columns.price), row.optional(columns.volume)];
    if (!price || !volumeMwh) {
      gaps.push(`the ${price ? 'volume' : 'price'} of ${exchange} at ${interval.start}`);
    }
    if (!price) return [];
    return [
      {
        zone: 'GB',
        ...interval,
        price,
        currency: 'GBP',
        exchange,
        ...(volumeMwh && { volumeMwh }),
      },
    ];
  });
}
