import { z } from 'zod';
import {
  bidPriceValue,
  listOf,
  MAX_VOLUME_MW,
  parseCase,
  penceOf,
  type DecimalText,
} from '#domain';

export interface CapacityCaseBid {
  participant: string;
  volumeMw: number;
  /** With at most two decimals. */
  price: DecimalText;
}

export interface CapacityAuctionCase {
  kind: 'capacity-auction';
  offeredMw: number;
  reservePrice?: DecimalText | null;
  bids: CapacityCaseBid[];
}

const wholeMw = z.int().min(0).max(MAX_VOLUME_MW);

const capacityAuctionCase = z.strictObject({
  kind: z.literal('capacity-auction'),
  offeredMw: wholeMw,
  reservePrice: bidPriceValue
    .refine((price) => penceOf(price) >= 0, 'must not be negative')
    .nullish(),
  bids: listOf(
    z.strictObject({ participant: z.string().min(1), volumeMw: wholeMw, price: bidPriceValue }),
  ),
});

export function parseCapacityAuctionCase(input: unknown): CapacityAuctionCase {
  return parseCase(capacityAuctionCase, input);
}
