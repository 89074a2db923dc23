import { admitFallbackSet, assertReceivable, nonCompliant } from '#clearing';
import type { FallbackRules, FallbackSet } from '#clearing';
import { isBefore, msOf, Refusal } from '#domain';
import type { Fault, Instant, MessageStatus, ScheduledTrade } from '#domain';
import { bidsOf, participantFaults, restateFaults, type PlacedBids } from '../bids';
import type { Judgement } from './judge-message';

export interface Outcome {
  status: MessageStatus;
  /** Why it was held, refused or ignored. */
  code?: string;
  detail?: string;
  faults?: readonly Fault[];
  set?: FallbackSet;
  /** The ids of the trades that it confirms. */
  trades?: string[];
}

export interface SeenMessage {
  judgement: Judgement;
  outcome: Outcome;
}

export interface MailRules extends FallbackRules {
  participant: FallbackRules['participant'] & { name: string };
  /** The participant's trades in this auction that await confirmation. */
  awaited: readonly ScheduledTrade[];
}

/** A responder that hides what it is gets this many answers, and the loop ends. */
const MOST_ANSWERS_TO_NOTHING = 3;
/** Their sender is known, and has been answered. */
const ACTED_ON: readonly MessageStatus[] = ['accepted', 'superseded', 'refused', 'confirmed'];

function isCopyOf(message: Judgement, { judgement: first, outcome }: SeenMessage): boolean {
  if (message.fingerprint !== first.fingerprint) return false;
  if (message.messageId !== first.messageId && message.isIdSigned) return false;
  // A forgery must not shadow the real message, nor a late copy one that came in time.
  if (outcome.code === 'deadline-passed') return !isBefore(message.receivedAt, first.receivedAt);
  return message.doubt !== null || ACTED_ON.includes(outcome.status);
}

/** The outcome of a message that is not to be acted on. `seen` holds any with its fingerprint. */
export function screenMessage(
  message: Judgement,
  seen: readonly SeenMessage[],
): Outcome | undefined {
  if (message.isAutomatic) return { status: 'automatic' };
  if (seen.some((first) => isCopyOf(message, first))) return { status: 'duplicate' };
  // What a participant's unreadable message holds is not known.
  const mayHoldBids = message.doubt?.code === 'unreadable' && message.participant !== null;
  const { auction, bids, instruction } = message;
  if (auction === null && bids === null && instruction === null && !mayHoldBids) {
    return {
      status: 'ignored',
      code: 'unrelated',
      detail: 'It names no auction, and holds no bids.',
    };
  }
  return message.doubt ? { status: 'held', ...message.doubt } : undefined;
}

/** For a participant's message that names no auction that is known, while one runs by email. */
export function unknownAuction({ auction }: Judgement, live: string): Outcome {
  const cause =
    auction === null ? 'does not name one auction' : `names ${auction}, which is not in progress`;
  const detail = `Your message ${cause}. If it is for ${live}, send it again with that in its subject.`;
  return { status: 'refused', code: 'unknown-auction', detail };
}

/** The checks of a table's bids, with each fault at its row and column. */
export function admitTable(rules: MailRules, receivedAt: Instant, file: PlacedBids): FallbackSet {
  const strangers = participantFaults(file, rules.participant);
  let set: FallbackSet;
  try {
    set = admitFallbackSet(rules, receivedAt, bidsOf(file.rows));
  } catch (error) {
    if (!(error instanceof Refusal && error.errors)) throw error;
    throw nonCompliant([...strangers, ...restateFaults(error.errors, 'bids', file.places)]);
  }
  if (strangers.length > 0) throw nonCompliant(strangers);
  return set;
}

function admit({ bids, instruction, receivedAt }: Judgement, rules: MailRules): FallbackSet {
  if (!bids) return admitFallbackSet(rules, receivedAt, []);
  assertReceivable(rules, receivedAt, false);
  if (instruction === 'cancel') {
    const message = 'both cancels your bids and holds bids: send one or the other';
    throw nonCompliant([{ path: 'file', code: 'conflicts', message }]);
  }
  if ('faults' in bids) throw nonCompliant(bids.faults);
  return admitTable(rules, receivedAt, bids.file);
}

/** Procurement Framework 12.3. */
function confirmation({ receivedAt }: Judgement, { auction, awaited }: MailRules): Outcome {
  // A mail server's time is in whole seconds.
  const isAfterResults =
    auction.endedAt !== null && msOf(receivedAt) + 1000 > msOf(auction.endedAt);
  if (!isAfterResults || awaited.length === 0) {
    throw new Refusal('nothing-to-confirm', 'No trade of yours was awaiting confirmation.');
  }
  const begun = awaited.find(({ start }) => !isBefore(receivedAt, start));
  if (begun)
    throw new Refusal('too-late', `Delivery of ${begun.id} had begun. Call the Duty Trader.`);
  return { status: 'confirmed', trades: awaited.map(({ id }) => id) };
}

function nothingAsked({ auction, awaited }: MailRules): Outcome {
  if (awaited.length > 0) {
    const detail =
      'Your reply is not taken as a confirmation. To confirm all your trades, reply with only the word CONFIRMED. Otherwise call the Duty Trader.';
    return { status: 'refused', code: 'not-a-confirmation', detail };
  }
  if (auction.state !== 'live' || !auction.fallback) {
    return { status: 'ignored', code: 'nothing-asked', detail: 'It holds no bids or instruction.' };
  }
  const detail =
    'No bids were found outside quoted text, so your previous set stands. Attach the filled template as XLSX or CSV, or paste the table with its header. To cancel all your bids, reply with only the word CANCEL.';
  return { status: 'refused', code: 'no-bids', detail };
}

/** What a message does, once it is known to be the participant's. */
export function decideMessage(message: Judgement, rules: MailRules): Outcome {
  const { bids, instruction } = message;
  try {
    if (!bids && instruction === 'confirm') return confirmation(message, rules);
    // A table in a reply to the results may be a counter-proposal.
    if (rules.awaited.length > 0 && instruction === 'confirm') return nothingAsked(rules);
    if (!bids && instruction === null) return nothingAsked(rules);
    const set = admit(message, rules);
    return { status: set.isSuperseded ? 'superseded' : 'accepted', set };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { status: 'refused', code: error.code, detail: error.message, faults: error.errors };
  }
}

/** `before` holds the outcomes of the same address's earlier messages about the same auction. */
export function isAnswered({ status, code }: Outcome, before: readonly Outcome[]): boolean {
  if (!ACTED_ON.includes(status)) return false;
  const couldLoop = status === 'refused' && code !== 'non-compliant';
  return !couldLoop || before.filter((each) => each.code === code).length < MOST_ANSWERS_TO_NOTHING;
}
