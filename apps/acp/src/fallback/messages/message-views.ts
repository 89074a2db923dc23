import { bidsOf } from '#formats';
import type { FallbackMessage } from './message.dto';
import type { MessageRecord } from './message.entity';

function wasHeld({ status, decision }: MessageRecord): boolean {
  return status === 'held' || decision !== null;
}

/** Procurement Framework 9.1. `known` says of each auction whether its window is open. */
export function isSealed(message: MessageRecord, known: ReadonlyMap<string, boolean>): boolean {
  if (wasHeld(message)) return false;
  // Bids under a mistyped id are for whichever auction is open.
  return known.get(message.auction ?? '') ?? [...known.values()].includes(true);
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
