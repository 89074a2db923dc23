import { Injectable } from '@nestjs/common';
import { DataSource, IsNull, Not } from 'typeorm';
import { Refusal } from '#domain';
import { Clock, newestFirst, pageOf, positionOf } from '#platform';
import type { Caller, Page, Stamp, Write } from '#platform';
import { intervalOfDay } from '#valuation';
import { visibleParticipant } from '../participants/own-records';
import { holdTrades, overlapping, realTrades, toCounterparty } from '../trades/trade-book';
import { buildNotifications } from './build-notifications';
import type { BuiltNotifications, ContractNotification, NewOutcome } from './notification.dto';
import type { NotificationQuery } from './notification.dto';
import { fileNoticeOf, NotificationRecord } from './notification.entity';
import { reviewAcceptance } from './review-acceptance';

export function viewOf(file: NotificationRecord): ContractNotification {
  const { position: sequence, holdings, content, firstAuthorisationId, ...shown } = file;
  return { sequence, ...shown, trades: Object.keys(holdings).sort() };
}

@Injectable()
export class NotificationsService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  async buildOutstanding(write: Write): Promise<BuiltNotifications> {
    const { manager } = write;
    await holdTrades(manager);
    const trades = await realTrades(manager, { unacceptedFrom: Not(IsNull()) });
    const now = await this.clock.now(manager);
    const { files, missing } = await buildNotifications(write, trades, now);
    return { notifications: files.map(viewOf), missing };
  }

  /** A file that has been replaced may have been sent too, so it can still get its outcome. */
  async recordOutcome(
    write: Write,
    caller: Caller,
    sequence: string,
    { accepted, reason }: NewOutcome,
  ): Promise<ContractNotification> {
    const { file, stamp } = await this.hold(write, caller, sequence);
    if (file.status !== 'pending') {
      throw new Refusal('out-of-order', `Notification ${sequence} is already ${file.status}.`);
    }
    const status = accepted ? 'accepted' : 'rejected';
    const outcome = { ...stamp, reason: reason ?? null };
    const decided = await this.change(write, file, { status, outcome });
    const notice = { ...fileNoticeOf(file), status, reason } as const;
    write.record('contract-notification.decided', notice, toCounterparty(file));
    const where = { participant: file.participant, ...overlapping(intervalOfDay(file.day)) };
    await reviewAcceptance(write, await realTrades(write.manager, where), stamp.at);
    return decided;
  }

  /** Procurement Framework 7.6-7.7. */
  async flag(
    write: Write,
    caller: Caller,
    sequence: string,
    reason: string,
  ): Promise<ContractNotification> {
    const { file, stamp } = await this.hold(write, caller, sequence);
    if (file.flags.some(({ answered }) => answered === null)) {
      throw new Refusal('out-of-order', `Your flag on notification ${sequence} awaits its answer.`);
    }
    const notice = { ...fileNoticeOf(file), reason };
    write.record('contract-notification.flagged', notice, toCounterparty(file));
    const flag = { reason, flagged: stamp, answer: null, answered: null };
    return this.change(write, file, { flags: [...file.flags, flag] });
  }

  async answer(
    write: Write,
    caller: Caller,
    sequence: string,
    answer: string,
  ): Promise<ContractNotification> {
    const { file, stamp } = await this.hold(write, caller, sequence);
    const flag = file.flags.at(-1);
    if (flag?.answered !== null) {
      throw new Refusal('out-of-order', `No flag on notification ${sequence} awaits an answer.`);
    }
    const notice = { ...fileNoticeOf(file), answer };
    write.record('contract-notification.answered', notice, toCounterparty(file));
    const flags = file.flags.with(-1, { ...flag, answer, answered: stamp });
    return this.change(write, file, { flags });
  }

  async find(
    caller: Caller,
    sequence: string,
    manager = this.database.manager,
  ): Promise<NotificationRecord> {
    const file = await manager.findOneBy(NotificationRecord, { position: positionOf(sequence) });
    if (file && caller.maySee(file.participant)) return file;
    throw new Refusal('not-found', `There is no contract notification ${sequence}.`);
  }

  async list(caller: Caller, query: NotificationQuery): Promise<Page<ContractNotification>> {
    const participant = visibleParticipant(caller, query.participant);
    const selection = newestFirst(query, { participant, day: query.day, status: query.status });
    return pageOf(await this.database.manager.find(NotificationRecord, selection), query, viewOf);
  }

  private async hold(
    { manager }: Write,
    caller: Caller,
    sequence: string,
  ): Promise<{ file: NotificationRecord; stamp: Stamp }> {
    await holdTrades(manager);
    const file = await this.find(caller, sequence, manager);
    return { file, stamp: await this.clock.stamp(manager, caller) };
  }

  private async change(
    { manager }: Write,
    file: NotificationRecord,
    change: Partial<Pick<NotificationRecord, 'status' | 'outcome' | 'flags'>>,
  ): Promise<ContractNotification> {
    await manager.update(NotificationRecord, { position: file.position }, change);
    return viewOf({ ...file, ...change });
  }
}
