import { Entity, LessThanOrEqual, type EntityManager } from 'typeorm';
import { organisationOfParticipant } from '#domain';
import type { Events, FlowDirection, Instant, Timeframe, TransferEnding } from '#domain';
import { Stored, StoredInstant, StoredPosition, type Stamp, type Write } from '#platform';

@Entity({ schema: 'acp', name: 'rights_transfers' })
export class TransferRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') interconnector!: string;
  @Stored('text') direction!: FlowDirection;
  @StoredInstant({ name: 'start_at' }) start!: Instant;
  @StoredInstant({ name: 'end_at' }) end!: Instant;
  @Stored('text') sender!: string;
  @Stored('text') receiver!: string;
  @Stored('text') timeframe!: Timeframe;
  @Stored('text', { nullable: true }) auction!: string | null;
  @Stored('integer') volumeMw!: number;
  @Stored('text') status!: 'proposed' | TransferEnding;
  @StoredInstant() confirmBy!: Instant;
  @Stored('jsonb') proposed!: Stamp;
  @Stored('jsonb', { nullable: true }) ended!: Stamp | null;
}

/** Both parties get the one entry. */
export function tellOfTransfer(write: Write, record: TransferRecord): void {
  const { position: transfer, interconnector, direction, start, end, volumeMw } = record;
  const { sender, receiver, status, confirmBy } = record;
  const notice = { transfer, interconnector, direction, start, end, sender, receiver, volumeMw };
  const also = [sender, receiver].map(organisationOfParticipant);
  if (status === 'proposed') {
    write.record('rights.transfer-proposed', { ...notice, confirmBy }, { also });
  } else write.record('rights.transfer-ended', { ...notice, status }, { also });
}

export async function endTransfer(
  write: Write,
  transfer: TransferRecord,
  ending: Pick<Events['rights.transfer-ended'], 'status'> & { ended: Stamp },
): Promise<TransferRecord> {
  await write.manager.update(TransferRecord, { position: transfer.position }, ending);
  tellOfTransfer(write, { ...transfer, ...ending });
  return { ...transfer, ...ending };
}

export async function nextExpiry(
  manager: EntityManager,
  interconnector: string,
): Promise<Instant | undefined> {
  const first = await manager.findOne(TransferRecord, {
    where: { interconnector, status: 'proposed' },
    order: { confirmBy: 'ASC' },
  });
  return first?.confirmBy;
}

export async function expireTransfers(
  write: Write,
  interconnector: string,
  now: Instant,
): Promise<void> {
  const overdue = await write.manager.find(TransferRecord, {
    where: { interconnector, status: 'proposed', confirmBy: LessThanOrEqual(now) },
    order: { position: 'ASC' },
  });
  for (const transfer of overdue) {
    const ended = { by: null, at: transfer.confirmBy };
    await endTransfer(write, transfer, { status: 'expired', ended });
  }
}
