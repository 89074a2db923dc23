import type { DecimalText } from '#domain';
import { currenciesIn, priceIn, type Currency } from '../table/cells/numbers';
import { Refusal, type CellType, type Column } from '../table/column';
import { CURRENCY } from '../table/read-rows';
import type { TableRow } from '../table/table-row';
import { fileFault } from '../table/unreadable-file';
import { KNOWN_ZONES, zoneNamed } from './zones';

export const biddingZone: CellType<string> = {
  read: ({ text }) => zoneNamed(text) ?? new Refusal('unknown-bidding-zone', KNOWN_ZONES),
};

export const zonePrice: CellType<DecimalText> = priceIn('GBP', 'EUR');

/** The one currency that a row's prices, their headings and its `Currency` cell name. */
export function currencyOf(row: TableRow, prices: readonly Column[]): Currency | undefined {
  const texts = prices.flatMap((column) => [row.note(column), row.cell(column).text]);
  const [currency, other] = currenciesIn([...texts, row.cell(CURRENCY).text].join(' '));
  if (currency && !other) return currency;
  if (other) {
    row.refuseFile({
      path: row.path,
      code: 'wrong-unit',
      message: 'is both in pounds and in euros',
    });
  } else if (row.has(CURRENCY)) {
    row.required(CURRENCY);
    const isJudged = row.faults.length > 0;
    if (!isJudged) row.refuse(CURRENCY, new Refusal('wrong-unit', 'must be GBP or EUR'));
  } else if (prices.some((column) => row.has(column))) {
    const message =
      'names no currency: add a Currency column, or (GBP/MWh) or (EUR/MWh) to the price heading';
    row.refuseFile(fileFault('missing-currency', message));
  }
  return undefined;
}
