import { z } from 'zod';
import { tradeAuctionCaseOf, type TradeAuctionCase } from '#clearing';
import { BID_TYPES, bidPriceValue, DIRECTIONS, instantValue, MAX_VOLUME_MW } from '#domain';
import { MESSAGE_STATUSES, onHalfHours, parseCase, priceValue } from '#domain';
import { AUTHENTICATIONS } from './authenticate';
import { auctionNamedIn } from './judge-message';

const text = z.string().min(1).max(20_000);
const hex = z.string().regex(/^[0-9a-f]{64}$/, 'must be 64 hex digits');
const volumeMw = z.int().min(0).max(MAX_VOLUME_MW);
const delivery = { interconnectors: z.array(text).min(1), start: instantValue, end: instantValue };
const call = z.strictObject({ at: instantValue, with: text, summary: text, recording: text });

const limits = z.array(
  z
    .strictObject({ direction: z.enum(DIRECTIONS), maxMw: z.number().min(0), ...delivery })
    .superRefine(onHalfHours),
);
const lot = z.strictObject({
  number: z.int().min(1),
  direction: z.enum(DIRECTIONS),
  volumeMw,
  ...delivery,
  defaultPrice: priceValue,
  priority: z.int().nullable(),
  reservePrice: priceValue.nullable(),
  openingVolumeMw: volumeMw,
  largestVolumeMw: volumeMw,
});
const bid = z.strictObject({
  type: z.enum(BID_TYPES),
  volumeMw: volumeMw.min(1),
  ...delivery,
  price: bidPriceValue,
});

const set = z.strictObject({
  participant: text,
  receivedAt: instantValue,
  channel: z.enum(['email', 'phone']),
  bids: z.array(bid),
  /** The call in which it was dictated. */
  call: call.optional(),
});

const decided = { trades: z.array(text).min(1), at: instantValue };
const decision = z.discriminatedUnion('by', [
  z.strictObject({ ...decided, by: z.literal('email'), message: hex }),
  z.strictObject({ ...decided, by: z.literal('phone'), call }),
  z.strictObject({ ...decided, by: z.literal('voiding'), reason: text }),
]);

const message = z.strictObject({
  receivedAt: instantValue,
  status: z.enum(MESSAGE_STATUSES),
  code: text.optional(),
  detail: text.optional(),
  participant: text.nullable(),
  authentication: z.enum(AUTHENTICATIONS).nullable(),
  /** The call after which it was accepted. */
  call: call.optional(),
  original: z.base64(),
});

const offlineRecord = z.strictObject({
  kind: z.literal('offline-auction'),
  id: z.string().refine((id) => auctionNamedIn(id) === id, 'must be such as "2027_01_14-11_04_F"'),
  test: z.boolean(),
  reason: text,
  shortWindowReason: text.nullable(),
  openedAt: instantValue,
  bidDeadline: instantValue,
  closedAt: instantValue,
  seed: hex,
  seedHash: hex,
  lots: z.array(lot.superRefine(onHalfHours)).min(1),
  limits,
  /** In the order in which they took effect. */
  sets: z.array(set),
  result: z.looseObject({}),
  decisions: z.array(decision),
  messages: z.array(message),
});

/** An auction that was run with `tieline fallback`, as it is imported. */
export type OfflineRecord = z.infer<typeof offlineRecord>;

/** Throws a `CaseError` that names the faulty fields. */
export function parseOfflineRecord(input: unknown): OfflineRecord {
  return parseCase(offlineRecord, input);
}

export function offlineCaseOf(
  record: Pick<OfflineRecord, 'seed' | 'lots' | 'limits' | 'sets'>,
): TradeAuctionCase {
  const standing = new Map(record.sets.map((set) => [set.participant, set]));
  return tradeAuctionCaseOf(record, [...standing.values()]);
}

const clearingTerms = z.strictObject({
  lots: z
    .array(
      lot
        .pick({ number: true, volumeMw: true, priority: true, reservePrice: true })
        .partial({ volumeMw: true, priority: true, reservePrice: true }),
    )
    .default([]),
  limits: limits.default([]),
});

/** What the Duty Trader may set after the deadline (Procurement Framework 6.32, 6.33 and 6.37). */
export type ClearingTerms = z.infer<typeof clearingTerms>;

export function parseClearingTerms(input: unknown): ClearingTerms {
  return parseCase(clearingTerms, input);
}
