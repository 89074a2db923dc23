import { z } from 'zod';
import { isDate, parseCase, priceValue, type DecimalText } from '#domain';
import { decimalWhere } from '../bounded-decimal';

/** Dates, both included. */
export interface IcfPeriod {
  start: string;
  end: string;
}

/** With a reconciliation, the rest of the case holds the final actual values. */
export interface IcfCase {
  kind: 'icf';
  /** ICF_ap, or ICF_pap for a partial assessment period. */
  amount: DecimalText;
  /** The Operational Discount Rate, as a fraction. */
  odr?: DecimalText | null;
  measurement: IcfPeriod;
  settlement: IcfPeriod;
  reconciliation?: (IcfPeriod & { provisional: DecimalText }) | null;
}

const date = z.string().refine(isDate, 'must be a date, such as "2027-04-01"');
const dates = { start: date, end: date };
const isInOrder = ({ start, end }: IcfPeriod): boolean => start <= end;
const OUT_OF_ORDER = { path: ['end'], message: 'must not be before the start' };
const period = z.strictObject(dates).refine(isInOrder, OUT_OF_ORDER);

const icfCase = z.strictObject({
  kind: z.literal('icf'),
  amount: priceValue,
  odr: decimalWhere(
    (rate) => rate.gt(-1) && rate.lte(1),
    'must be a fraction above -1 and at most 1, such as "0.0388"',
  ).nullish(),
  measurement: period,
  settlement: period,
  reconciliation: z
    .strictObject({ provisional: priceValue, ...dates })
    .refine(isInOrder, OUT_OF_ORDER)
    .nullish(),
});

export function parseIcfCase(input: unknown): IcfCase {
  return parseCase(icfCase, input);
}
