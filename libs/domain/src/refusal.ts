import { CAPACITY_REFUSALS } from './capacity';
import { FALLBACK_REFUSALS } from './fallback';
import { summariseFaults, type Fault } from './fault';
import { NOTICE_REFUSALS } from './notices';
import { RIGHTS_REFUSALS } from './rights';
import { USER_REFUSALS } from './users';

/** Every way in which a request is refused, with its HTTP status and title. Codes never change. */
export const REFUSALS = {
  unreadable: [400, 'The request cannot be read'],
  'not-signed-in': [401, 'A valid API key is needed'],
  'not-allowed': [403, 'Your role may not do this'],
  'own-work': [403, 'Another person must approve this'],
  'not-registered': [403, 'The participant is not registered'],
  suspended: [403, 'The participant is suspended'],
  'wrong-party': [403, 'This is for the other party'],
  'not-found': [404, 'Not found'],
  'already-exists': [409, 'It exists already'],
  'idempotency-conflict': [409, 'The idempotency key was used for another request'],
  'test-trade-needed': [409, 'Registration needs a test trade'],
  'auction-live': [409, 'Another auction is live'],
  'deadline-passed': [409, 'The Bid Deadline has passed'],
  'window-open': [409, 'The Bidding Window is still open'],
  'auction-closed': [409, 'The auction is closed'],
  'auction-cancelled': [409, 'The auction is cancelled'],
  'auction-not-closed': [409, 'The auction has not closed'],
  'clearing-needed': [409, 'There is no current provisional result'],
  'clearing-superseded': [409, 'A later provisional result exists'],
  'bids-unsealed': [409, 'The bids have been seen'],
  'out-of-order': [409, 'This step is out of order'],
  'too-early': [409, 'The time for this has not come'],
  'too-late': [409, 'The time for this has passed'],
  'no-agreement': [409, 'No agreement covers the month'],
  'statement-blocked': [409, 'The statement is blocked'],
  'statement-stale': [409, 'The statement is out of date'],
  'shadow-statement': [409, 'A shadow statement is never invoiced'],
  'party-incomplete': [409, "A party's details are missing"],
  'already-reconciled': [409, 'There is only one reconciliation'],
  'feed-off': [409, 'The feed is not turned on'],
  'market-off': [409, 'This installation does not run such auctions'],
  'too-large': [413, 'The request is too large'],
  'invalid-values': [422, 'Some values are wrong'],
  'non-compliant': [422, 'The submission is non-compliant'],
  'file-refused': [422, 'The file is refused'],
  'too-fast': [429, 'Too many requests'],
  'internal-error': [500, 'The server failed'],
  'database-unavailable': [503, 'The database is unavailable'],
  ...CAPACITY_REFUSALS,
  ...FALLBACK_REFUSALS,
  ...NOTICE_REFUSALS,
  ...RIGHTS_REFUSALS,
  ...USER_REFUSALS,
} as const satisfies Record<string, readonly [number, string]>;

export type RefusalCode = keyof typeof REFUSALS;

/** Thrown by a guard. It undoes the request's transaction, so a refusal changes nothing. */
export class Refusal extends Error {
  constructor(
    readonly code: RefusalCode,
    detail: string,
    readonly errors?: readonly Fault[],
  ) {
    super(detail);
  }
}

export function invalidValues(faults: readonly Fault[]): Refusal {
  return new Refusal('invalid-values', `${summariseFaults(faults)}.`, faults);
}
