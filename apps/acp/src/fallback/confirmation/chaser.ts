import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { DataSource, In, LessThanOrEqual, type EntityManager } from 'typeorm';
import { isBefore, plusMinutes } from '#domain';
import { reminderLetter } from '#formats';
import { Clock, Repeater, WritePath, type Write } from '#platform';
import { lockAuction } from '../../bidding/sealed-sets';
import { toCounterparty } from '../../trades/trade-book';
import { Correspondence } from '../correspondence';
import { AwardRecord } from './award.entity';
import { awaitedTrades, REMINDER_MINUTES } from './awards';

const POLL_MS = 2000;
const MOST_REMINDERS = 6;

/** Reminds counterparties of what they have not confirmed. Only the trader ever voids it. */
@Injectable()
export class Chaser implements OnModuleInit, OnModuleDestroy {
  private readonly chasing = new Repeater('Chasing confirmations', () => this.chaseAll());

  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly writes: WritePath,
    private readonly correspondence: Correspondence,
  ) {}

  onModuleInit(): void {
    this.chasing.wakeEvery(POLL_MS);
  }

  onModuleDestroy(): Promise<void> {
    return this.chasing.stop();
  }

  private async due(manager: EntityManager, only = {}): Promise<AwardRecord | null> {
    const remindAt = LessThanOrEqual(await this.clock.now(manager));
    return manager.findOneBy(AwardRecord, { ...only, status: 'awaiting', remindAt });
  }

  private async chaseAll(): Promise<void> {
    const next = await this.due(this.database.manager);
    if (!next) return;
    await this.writes.run(undefined, (write) => this.chase(write, next));
    this.chasing.wake();
  }

  private async chase(write: Write, { auction, participant }: AwardRecord): Promise<void> {
    const { manager } = write;
    // Read again under the lock, as another instance may have got there first.
    await lockAuction(manager, auction, 'exclusive');
    const award = await this.due(manager, { auction, participant });
    if (!award) return;
    const now = await this.clock.now(manager);
    const trades = await awaitedTrades(manager, auction, participant);
    const ids = trades.map(({ id }) => id);
    const isInTime = trades.every(({ start }) => isBefore(now, start));
    const reminders = award.reminders + (isInTime ? 1 : 0);
    const remindAt =
      isInTime && reminders < MOST_REMINDERS ? plusMinutes(now, REMINDER_MINUTES) : null;
    await manager.update(AwardRecord, { id: In(ids) }, { reminders, remindAt });
    if (!isInTime) return;
    const letter = reminderLetter({ id: auction, test: award.trade.test }, trades);
    await this.correspondence.send(write, participant, letter, { auction });
    const notice = { auction, participant, trades: ids };
    write.record('fallback.confirmation-chased', notice, toCounterparty(notice));
  }
}
