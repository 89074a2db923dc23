import type { z } from 'zod';
import { Decimal, priceValue, type DecimalText } from '#domain';

/** A rate, ratio or volume in a case. Unlike a price, it is not padded to two decimals. */
export function decimalWhere(
  holds: (value: Decimal) => boolean,
  message: string,
): z.ZodType<DecimalText> {
  return priceValue
    .transform((text) => new Decimal(text))
    .refine(holds, message)
    .transform((value) => value.toFixed());
}

export const lossValue = decimalWhere(
  (value) => value.gte(0) && value.lt(1),
  'must be from 0 to below 1',
);
