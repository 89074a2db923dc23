import { isDeepStrictEqual } from 'node:util';
import { awardsOf, clearTradeAuction, complianceFaults, parseTradeAuctionCase } from '#clearing';
import { NO_CAPS, seedHashOf, withdrawalOpensAt } from '#clearing';
import { CaseError, isBefore, pathOf, Refusal, sha256, summariseFaults } from '#domain';
import type { Fault, Instant } from '#domain';
import { decodeText, offlineCaseOf, parseOfflineRecord, type OfflineRecord } from '#formats';
import type { KnownLinks } from '#platform';
import { deliveryFaults } from '../../auctions/requirement-rules';

function refused(cause: string, faults?: Fault[]): Refusal {
  return new Refusal('file-refused', `Nothing was imported: ${cause}.`, faults);
}

export function readRecord(file: Buffer): OfflineRecord {
  const expected = 'send the import.json that `tieline fallback` wrote';
  try {
    const text = decodeText(file) ?? '';
    if (/\\u0000|\\ud[89a-f]/i.test(text))
      throw refused('the file holds a NUL or a broken character');
    const json = JSON.parse(text) as { kind?: unknown } | null;
    if (json?.kind !== 'offline-auction') throw refused(`this is another file: ${expected}`);
    const record = parseOfflineRecord(json);
    parseTradeAuctionCase(offlineCaseOf(record));
    return record;
  } catch (error) {
    if (error instanceof SyntaxError) throw refused(`the file is not JSON: ${expected}`);
    throw error instanceof CaseError ? refused(error.message) : error;
  }
}

function unless(holds: boolean, path: string, code: string, message: string): Fault[] {
  return holds ? [] : [{ path, code, message }];
}

/** Caps and registrations may have changed since, so bids are checked only against the lots. */
function setFaults(record: OfflineRecord, codes: readonly string[], links: KnownLinks): Fault[] {
  const { lots, bidDeadline } = record;
  const settings = { ...NO_CAPS, maxBidsPerLot: Infinity };
  const rules = { lots, settings, participant: { ...NO_CAPS, interconnectors: links.codes } };
  return record.sets.flatMap(({ participant, receivedAt, bids }, index) => {
    const isWithdrawal = bids.length === 0 && !isBefore(receivedAt, withdrawalOpensAt(bidDeadline));
    const isInTime = isBefore(receivedAt, bidDeadline) || isWithdrawal;
    return [
      ...unless(
        codes.includes(participant),
        'participant',
        'unknown-participant',
        'is no participant here',
      ),
      ...unless(isInTime, 'receivedAt', 'too-late', 'is not before the Bid Deadline'),
      ...complianceFaults(bids, rules),
    ].map((fault) => ({ ...fault, path: pathOf('sets', index, fault.path) }));
  });
}

function decisionFaults({ decisions, messages }: OfflineRecord, ids: readonly string[]): Fault[] {
  const undecided = new Set(ids);
  const confirming = messages
    .filter(({ status }) => status === 'confirmed')
    .map(({ original }) => sha256(Buffer.from(original, 'base64')));
  return decisions.flatMap((decision, index) => [
    ...unless(
      decision.trades.every((id) => undecided.delete(id)),
      pathOf('decisions', index, 'trades'),
      'not-awaited',
      'must be trades of the result, each decided once',
    ),
    ...unless(
      decision.by !== 'email' || confirming.includes(decision.message),
      pathOf('decisions', index, 'message'),
      'no-such-message',
      'is none of the confirming messages',
    ),
  ]);
}

/** Trusts no figure in the file: the result is worked out again from its bids and its seed. */
export function assertSound(
  record: OfflineRecord,
  market: { codes: readonly string[]; links: KnownLinks; now: Instant },
): void {
  const { seed, seedHash, openedAt, bidDeadline, closedAt, lots, limits } = record;
  const result = clearTradeAuction(offlineCaseOf(record));
  const faults = [
    ...unless(
      seedHashOf(seed) === seedHash,
      'seed',
      'seed-differs',
      'does not give the seedHash that was announced',
    ),
    ...unless(
      isBefore(openedAt, bidDeadline),
      'bidDeadline',
      'not-later',
      'must be after the opening',
    ),
    ...unless(
      !isBefore(closedAt, bidDeadline),
      'closedAt',
      'too-early',
      'must not be before the Bid Deadline',
    ),
    ...unless(
      !isBefore(market.now, closedAt),
      'closedAt',
      'in-the-future',
      `must not be after ${market.now}`,
    ),
    ...unless(
      lots.every(({ number }, n) => number === n + 1),
      'lots',
      'out-of-order',
      'must be numbered from 1',
    ),
    ...deliveryFaults('lots', lots, market.links),
    ...deliveryFaults('limits', limits, market.links),
    ...setFaults(record, market.codes, market.links),
    ...unless(
      isDeepStrictEqual(result, record.result),
      'result',
      'result-differs',
      'is not what its bids and seed give',
    ),
    ...decisionFaults(
      record,
      awardsOf(record, result.trades).map(({ id }) => id),
    ),
  ];
  if (faults.length > 0) throw refused(summariseFaults(faults), faults);
}
