import { eurPerGbp } from '../market/exchange-rate';
import type { MarketFile } from '../market/market-file';
import type { ReadOptions } from '../read-options';
import { date } from '../table/cells/dates';
import { text } from '../table/cells/text';
import { Refusal } from '../table/column';
import { tableFormat, type Layout, type TableFormat } from '../table/layout';
import { readRows } from '../table/read-rows';
import { ratesFile, wholeMonth, type Rate } from './rates-file';

const CODE = { names: ['Currency Code'], type: text, distinctive: true } as const;
const RATE = { names: ['Currency Units per £1'], type: eurPerGbp, distinctive: true } as const;
const FIRST = { names: ['Start Date'], type: date } as const;
const LAST = { names: ['End Date'], type: date } as const;

const LAYOUT: Layout<Rate> = {
  name: "HMRC's monthly rates",
  origin: 'published',
  columns: [CODE, RATE, FIRST, LAST],
  rowReader: () => (row) => {
    if (row.cell(CODE).text.toUpperCase() !== 'EUR') return undefined;
    const [rate, first, last] = [row.required(RATE), row.required(FIRST), row.required(LAST)];
    if (!rate || !first || !last) return undefined;
    const month = wholeMonth(first, last);
    if (month) return { month, eurPerGbp: rate };
    row.refuse(FIRST, new Refusal('not-a-month', `does not start the month that ends on ${last}`));
    return undefined;
  },
};

export function hmrcRatesFormat(options: ReadOptions): TableFormat<MarketFile> {
  return tableFormat(LAYOUT, (table) => ratesFile(readRows(table), options));
}
