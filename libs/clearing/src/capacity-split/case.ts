import { z } from 'zod';
import {
  Decimal,
  listOf,
  MAX_VOLUME_MW,
  parseCase,
  priceValue,
  sum,
  type DecimalText,
} from '#domain';
import { unique } from '../unique';

export interface ProductRatio<Product extends string = string> {
  product: Product;
  ratio: DecimalText;
}

export interface CapacitySplitCase<Product extends string = string> {
  kind: 'capacity-split';
  yearlyNtcMw: number;
  yearlyRatios: ProductRatio<Product>[];
  month?: {
    ntcMw: number;
    allocatedMw: number;
    returnedMw: number;
    ratios?: ProductRatio<Product>[] | null;
  } | null;
}

const wholeMw = z.int().min(0).max(MAX_VOLUME_MW);

const ratio = priceValue
  .transform((text) => new Decimal(text))
  .refine((value) => value.gte(0) && value.lte(1), 'must be from 0 to 1')
  .transform((value) => value.toFixed());

const ratios = listOf(z.strictObject({ product: z.string().min(1), ratio }))
  .superRefine(unique('product'))
  .superRefine(
    (given, context) => {
      const total = sum(given.map((each) => each.ratio));
      if (total.eq(1)) return;
      context.addIssue({ code: 'custom', message: `must sum to 1, not ${total.toFixed()}` });
    },
    { when: ({ issues }) => issues.length === 0 },
  );

const capacitySplitCase = z.strictObject({
  kind: z.literal('capacity-split'),
  yearlyNtcMw: wholeMw,
  yearlyRatios: ratios,
  month: z
    .strictObject({
      ntcMw: wholeMw,
      allocatedMw: wholeMw,
      returnedMw: wholeMw,
      ratios: ratios.nullish(),
    })
    .nullish(),
});

export function parseCapacitySplitCase(input: unknown): CapacitySplitCase {
  return parseCase(capacitySplitCase, input);
}
