import { Entity, type EntityManager } from 'typeorm';
import { Refusal, type DecimalText } from '#domain';
import type { PinnedKey } from '#formats';
import { Stored, StoredPosition, type Stamp } from '#platform';
import type { Caps } from '../settings/caps';

export const PARTICIPANT_STATUSES = ['onboarding', 'registered', 'suspended'] as const;
export type ParticipantStatus = (typeof PARTICIPANT_STATUSES)[number];

/** It lasts until it has a remedy. */
export interface SuspensionEntry {
  reason: string;
  suspended: Stamp;
  remedy: string | null;
  reinstated: Stamp | null;
}

@Entity({ schema: 'acp', name: 'participants' })
export class ParticipantRecord implements Caps {
  @Stored('text', { primary: true }) code!: string;
  @StoredPosition() position!: number;
  @Stored('text') name!: string;
  @Stored('text', { array: true }) interconnectors!: string[];
  @Stored('text', { array: true }) emailDomains!: string[];
  @Stored('text', { array: true }) fallbackAddresses!: string[];
  @Stored('jsonb') dkimKeys!: PinnedKey[];
  @Stored('text') status!: ParticipantStatus;
  @Stored('date', { nullable: true }) gtmaSignedOn!: string | null;
  @Stored('date', { nullable: true }) testTradePassedOn!: string | null;
  @Stored('jsonb') suspensions!: SuspensionEntry[];
  @Stored('numeric', { nullable: true }) priceCap!: DecimalText | null;
  @Stored('numeric', { nullable: true }) priceFloor!: DecimalText | null;
  @Stored('integer', { nullable: true }) maxVolumeMw!: number | null;
}

export function noSuchParticipant(code: string): Refusal {
  return new Refusal('not-found', `There is no participant ${code}.`);
}

/** Locks the row, so that a participant's changes and submissions happen one after another. */
export async function holdParticipant(
  manager: EntityManager,
  code: string,
): Promise<ParticipantRecord> {
  const participant = await manager.findOne(ParticipantRecord, {
    where: { code },
    lock: { mode: 'for_no_key_update' },
  });
  if (!participant) throw noSuchParticipant(code);
  return participant;
}
