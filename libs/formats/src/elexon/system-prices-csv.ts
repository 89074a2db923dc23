import type { MarketFile } from '../market/market-file';
import type { ReadOptions } from '../read-options';
import { date } from '../table/cells/dates';
import { priceInPounds } from '../table/cells/numbers';
import { countFromOne, quantityIn } from '../table/cells/quantities';
import { utcTime } from '../table/cells/times';
import { Refusal } from '../table/column';
import { tableFormat, type Layout, type TableFormat } from '../table/layout';
import { readRows } from '../table/read-rows';
import { runOf, systemPricesFile, type SettlementRun } from './system-price';

const DATE = { names: ['Settlement Date'], type: date } as const;
const PERIOD = { names: ['Settlement Period'], type: countFromOne } as const;
const SELL = { names: ['System Sell Price'], type: priceInPounds, distinctive: true } as const;
const BUY = { names: ['System Buy Price'], type: priceInPounds, distinctive: true } as const;
const CREATED = { names: ['Created Date Time'], type: utcTime, optional: true } as const;
const VOLUME = {
  names: ['Net Imbalance Volume'],
  type: quantityIn('MWh', { min: -100_000, max: 100_000 }),
  optional: true,
} as const;

const LAYOUT: Layout<SettlementRun> = {
  name: "Elexon's system prices",
  origin: 'published',
  decimalMark: '.',
  columns: [DATE, PERIOD, SELL, BUY, VOLUME, CREATED],
  rowReader: () => (row) => {
    const [settlementDate, settlementPeriod] = [row.required(DATE), row.required(PERIOD)];
    const [systemSellPrice, systemBuyPrice] = [row.required(SELL), row.required(BUY)];
    const rest = {
      netImbalanceVolume: row.optional(VOLUME),
      createdDateTime: row.optional(CREATED),
    };
    if (!settlementDate || !settlementPeriod || !systemSellPrice || !systemBuyPrice)
      return undefined;
    const run = runOf({
      settlementDate,
      settlementPeriod,
      systemSellPrice,
      systemBuyPrice,
      ...rest,
    });
    if (!run)
      row.refuse(PERIOD, new Refusal('no-such-time', `is not a period of ${settlementDate}`));
    return run;
  },
};

export function systemPricesFormat(options: ReadOptions): TableFormat<MarketFile> {
  return tableFormat(LAYOUT, (table) => systemPricesFile(readRows(table), options));
}
