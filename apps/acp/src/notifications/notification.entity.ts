import { Entity, type EntityManager } from 'typeorm';
import type { DecimalText, Events, Instant } from '#domain';
import { Stored, StoredInstant, StoredSecret } from '#platform';
import { EcvnSettingsRecord } from './ecvn-settings.entity';
import type { ErrorFlag, NotificationStatus, Outcome } from './notification.dto';

/** By trade, the MW in each half hour that it has in the day. One that owes nothing is left out. */
export type Holdings = Record<string, number[]>;

/** One file, for one counterparty and settlement day. */
@Entity({ schema: 'acp', name: 'contract_notifications' })
export class NotificationRecord {
  /** Its sequence number. */
  @Stored('integer', { primary: true }) position!: number;
  @Stored('text') participant!: string;
  @Stored('date') day!: string;
  @Stored('text') firstAuthorisationId!: string;
  @Stored('text') reference!: string;
  @Stored('integer', { nullable: true }) replaces!: number | null;
  @Stored('boolean') live!: boolean;
  @Stored('integer') operatorIsParty!: number;
  @Stored('jsonb') volumesMwh!: DecimalText[];
  @Stored('jsonb') holdings!: Holdings;
  /** Holds the authorisation key. */
  @StoredSecret() content!: string;
  @StoredInstant() builtAt!: Instant;
  @Stored('text') status!: NotificationStatus;
  @Stored('jsonb', { nullable: true }) outcome!: Outcome | null;
  @Stored('jsonb') flags!: ErrorFlag[];
}

/** Oldest first. Test files and live ones know nothing of each other, so only the current kind. */
export async function filesFor(
  manager: EntityManager,
  participant: string,
  day: string,
): Promise<NotificationRecord[]> {
  const live = await manager.existsBy(EcvnSettingsRecord, { live: true });
  return manager.find(NotificationRecord, {
    where: { participant, day, live },
    order: { position: 'ASC' },
  });
}

/** A file that was built with the parties the wrong way round holds the opposite of each trade. */
export function holdingsIn(
  file: NotificationRecord | undefined,
  operatorIsParty?: number,
): Holdings {
  if (!file || file.operatorIsParty === operatorIsParty) return file?.holdings ?? {};
  return Object.fromEntries(
    Object.entries(file.holdings).map(([trade, mws]) => [trade, mws.map((mw) => -mw)]),
  );
}

export function fileNoticeOf(file: NotificationRecord): Events['contract-notification.built'] {
  return { sequence: file.position, participant: file.participant, day: file.day };
}
