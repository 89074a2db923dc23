export type { BidDesk, WriteOptions } from './bid-desk';
export { TielineClient, type ClientOptions, type LotFileOptions } from './client';
export { NoAnswer, Refused, UnprovenReceipt } from './errors';
export type { FollowOptions, Notice, Subscription } from './notices';
export { receiptFaults, type Acknowledged } from './receipt';
export { RequestSigner, type MessageSignature, type PrivateKey } from './request-signer';
export type { Retry, RetryOptions } from './retries';
export type { components, operations, paths } from './schema';
export type { Schemas } from './schemas';
