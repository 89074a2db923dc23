import { z } from 'zod';
import {
  addFaults,
  BID_TYPES,
  bidPriceValue,
  DIRECTIONS,
  instantValue,
  intervalFaults,
  listOf,
  MAX_VOLUME_MW,
  onHalfHours,
  parseCase,
  priceValue,
} from '#domain';
import type { Bid, DecimalText, Limit, Lot } from '#domain';
import { unique } from '../unique';

export interface CaseLot extends Lot {
  priority?: number | null;
  reservePrice?: DecimalText | null;
}

export interface CaseBid extends Bid {
  id: string;
  participant: string;
}

export interface TradeAuctionCase {
  kind: 'trade-auction';
  seed: string;
  lots: CaseLot[];
  limits?: Limit[] | null;
  bids: CaseBid[];
}

const name = z.string().min(1);
const delivery = { interconnectors: z.array(name).min(1), start: instantValue, end: instantValue };

const lot = z
  .strictObject({
    number: z.int().min(1),
    direction: z.enum(DIRECTIONS),
    volumeMw: z.int().min(0).max(MAX_VOLUME_MW),
    ...delivery,
    priority: z.number().nullish(),
    reservePrice: priceValue.nullish(),
    // No part of the clearing, but a lot copied from a requirement has one.
    defaultPrice: priceValue.nullish(),
  })
  .superRefine(onHalfHours);

const limit = z
  .strictObject({ direction: z.enum(DIRECTIONS), maxMw: z.number().min(0), ...delivery })
  .superRefine(onHalfHours);

const bid = z
  .strictObject({
    id: name,
    participant: name,
    type: z.enum(BID_TYPES),
    volumeMw: z.int().min(1).max(MAX_VOLUME_MW),
    ...delivery,
    price: bidPriceValue,
  })
  .superRefine((interval, context) => addFaults(intervalFaults(interval), context));

const tradeAuctionCase = z.strictObject({
  kind: z.literal('trade-auction'),
  seed: name,
  lots: listOf(lot).superRefine(unique('number')),
  limits: listOf(limit).nullish(),
  bids: listOf(bid).superRefine(unique('id')),
});

export function parseTradeAuctionCase(input: unknown): TradeAuctionCase {
  return parseCase(tradeAuctionCase, input);
}
