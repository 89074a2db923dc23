import type { Decimal, DecimalText } from '#domain';
import { notANumber, writtenNumber } from '../table/cells/number-text';
import { Refusal, type CellType } from '../table/column';

export const RATE_FORMAT = 'must be the euros that one pound buys, from 0.5 to 2, such as 1.1650';

/** With every decimal that it came with, and at least HMRC's four. */
export function rateOf(value: Decimal | undefined): DecimalText | undefined {
  if (!value || value.lt('0.5') || value.gt(2)) return undefined;
  return value.toFixed(Math.max(4, value.decimalPlaces()));
}

/** Only one reading of `1,165` is a possible rate, so the decimal mark is never in doubt. */
export const eurPerGbp: CellType<DecimalText> = {
  read(cell) {
    const written = writtenNumber(cell);
    if (!written) return notANumber(cell);
    const values = /^(€|eur)?$/i.test(written.unit) ? written.values : undefined;
    const rate = rateOf(values?.['.']) ?? rateOf(values?.[',']);
    return rate ?? new Refusal('not-a-rate', RATE_FORMAT);
  },
};
