import { Entity } from 'typeorm';
import { sha256, type Instant, type MessageStatus, type RecordedCall } from '#domain';
import type { Judgement, Outcome } from '#formats';
import { Stored, StoredInstant, StoredPosition, type Stamp } from '#platform';

/** The trader's, on a message that was held. */
export interface StoredDecision {
  call?: RecordedCall;
  reason?: string;
  decided: Stamp;
}

/** A message that reached one of the operator's mailboxes. */
@Entity({ schema: 'acp', name: 'messages' })
export class MessageRecord {
  @StoredPosition({ primary: true }) position!: number;
  /** `offline` for one that came with an imported auction. */
  @Stored('text') mailbox!: string;
  @Stored('text') sha256!: string;
  @StoredInstant() receivedAt!: Instant;
  @StoredInstant() readAt!: Instant;
  @Stored('text') fingerprint!: string;
  @Stored('text', { nullable: true }) sender!: string | null;
  /** The one that it names, which may not exist. */
  @Stored('text', { nullable: true }) auction!: string | null;
  @Stored('text', { nullable: true }) participant!: string | null;
  @Stored('text') status!: MessageStatus;
  @Stored('json') judgement!: Judgement;
  @Stored('json') outcome!: Outcome;
  @Stored('jsonb', { nullable: true }) decision!: StoredDecision | null;
  @Stored('bytea', { select: false }) original!: Buffer;
}

export function newMessage(
  { mailbox, raw, readAt }: { mailbox: string; raw: Buffer; readAt: Instant },
  judgement: Judgement,
  outcome: Outcome,
): Omit<MessageRecord, 'position'> {
  const { receivedAt, fingerprint, from: sender, auction, participant } = judgement;
  const found = { receivedAt, fingerprint, sender, auction, participant, judgement };
  const kept = { mailbox, sha256: sha256(raw), readAt, original: raw, decision: null };
  return { ...kept, ...found, status: outcome.status, outcome };
}
