import { z } from 'zod';
import {
  CLAIM_REASONS,
  Decimal,
  MAX_INTERVAL_DAYS,
  listOf,
  MAX_VOLUME_MW,
  parseCase,
  PRICE_BASES,
  priceValue,
} from '#domain';
import type { ClaimReason, DecimalText, PriceBasis } from '#domain';
import { lossValue } from '../bounded-decimal';

export interface MonthClaim {
  participant: string;
  reason: ClaimReason;
  basis: PriceBasis;
  volumeMw: number;
  minutes: number;
  fromPrice?: DecimalText | null;
  toPrice?: DecimalText | null;
  explicitPrice?: DecimalText | null;
  originalPrice?: DecimalText | null;
}

/** The uncapped sums of claims that the case leaves out, so that a holder sees only its own. */
export interface OtherClaims {
  capped: DecimalText;
  notCapped: DecimalText;
}

/** One link and month, in EUR. */
export interface RightsMonthCase {
  kind: 'rights-month';
  sendingLoss: DecimalText;
  receivingLoss: DecimalText;
  congestionIncome: DecimalText;
  returnPayments: DecimalText;
  claims: MonthClaim[];
  otherClaims?: OtherClaims | null;
}

const notNegative = priceValue.refine((text) => new Decimal(text).gte(0), 'must not be negative');

const claim = z.strictObject({
  participant: z.string().min(1),
  reason: z.enum(CLAIM_REASONS),
  basis: z.enum(PRICE_BASES),
  volumeMw: z.int().min(0).max(MAX_VOLUME_MW),
  minutes: z
    .number()
    .min(0)
    .max(MAX_INTERVAL_DAYS * 24 * 60),
  fromPrice: priceValue.nullish(),
  toPrice: priceValue.nullish(),
  explicitPrice: notNegative.nullish(),
  originalPrice: notNegative.nullish(),
});

const rightsMonthCase = z.strictObject({
  kind: z.literal('rights-month'),
  sendingLoss: lossValue,
  receivingLoss: lossValue,
  congestionIncome: notNegative,
  returnPayments: notNegative,
  claims: listOf(claim),
  otherClaims: z.strictObject({ capped: notNegative, notCapped: notNegative }).nullish(),
});

export function parseRightsMonthCase(input: unknown): RightsMonthCase {
  return parseCase(rightsMonthCase, input);
}
