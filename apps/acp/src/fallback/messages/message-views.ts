import { msOf, type Instant } from '#domain';
import { bidsOf } from '#formats';
import type { FallbackMessage } from './message.dto';
import type { MessageRecord } from './message.entity';

function wasHeld({ status, decision }: MessageRecord): boolean {
  return status === 'held' || decision !== null;
}

/** The live auctions, and the closed ones that the messages name. */
export type Windows = ReadonlyMap<string, { isOpen: boolean; openedAt: Instant }>;

/** Procurement Framework 9.1. */
export function isSealed(message: MessageRecord, windows: Windows): boolean {
  if (wasHeld(message)) return false;
  const { auction, receivedAt, status, outcome, judgement } = message;
  const open = [...windows.values()].filter(({ isOpen }) => isOpen);
  const named = windows.get(auction ?? '');
  // Bids under a mistyped id are for whichever auction is open.
  if (!named) return open.length > 0;
  if (named.isOpen) return true;
  const isAboutResults =
    status === 'confirmed' || (outcome.code === 'not-a-confirmation' && !judgement.bids);
  // So are those in a reply to an earlier auction's email. A mail server counts whole seconds.
  return !isAboutResults && open.some(({ openedAt }) => msOf(receivedAt) + 1000 > msOf(openedAt));
}

function heldContentOf({ judgement }: MessageRecord): Partial<FallbackMessage> {
  const { bids, instruction } = judgement;
  return {
    instruction: instruction ?? undefined,
    ...(bids && ('file' in bids ? { bids: bidsOf(bids.file.rows) } : { faults: bids.faults })),
  };
}

export function messageViewOf(message: MessageRecord, sealed: boolean): FallbackMessage {
  const { position: id, mailbox, receivedAt, readAt, auction, participant, decision } = message;
  const { from, authentication, subject } = message.judgement;
  const { status, code, detail, faults } = message.outcome;
  return {
    ...{ id, mailbox, receivedAt, readAt, from, auction, participant, authentication },
    ...{ status, code, sealed, decision },
    ...(!sealed && { subject, detail, faults }),
    ...(wasHeld(message) && heldContentOf(message)),
  };
}
