import assert from 'node:assert/strict';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { DataSource, LessThanOrEqual, MoreThan, type EntityManager } from 'typeorm';
import { plusMinutes } from '#domain';
import { Clock, Repeater, WritePath } from '#platform';
import { loadSettings } from '../settings/settings.entity';
import { changeTrade, holdTrades, noticeOf, realTrades } from '../trades/trade-book';
import { indexIn } from '../trades/trade-life';
import type { TradeRecord } from '../trades/trade.entity';
import type { TradeWarning } from './notification.dto';

const POLL_MS = 1000;

function warningOf(trade: TradeRecord): TradeWarning {
  const start = trade.unacceptedFrom;
  assert(start, `Trade ${trade.id} is accepted`);
  const isRemoval = trade.cancelledMw[indexIn(trade, start)] === trade.volumeMw;
  return { ...noticeOf(trade), awaiting: isRemoval ? 'removal' : 'notification', start };
}

/** Warns the Duty Trader of what Elexon has not accepted as its period nears. */
@Injectable()
export class TradeWarnings implements OnModuleInit, OnModuleDestroy {
  private readonly watch = new Repeater('Warning of unaccepted trades', () => this.warn());

  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly writes: WritePath,
  ) {}

  onModuleInit(): void {
    this.watch.wakeEvery(POLL_MS);
  }

  onModuleDestroy(): Promise<void> {
    return this.watch.stop();
  }

  async current(): Promise<TradeWarning[]> {
    return (await this.nearing(this.database.manager)).map(warningOf);
  }

  private async nearing(manager: EntityManager, only?: { warned: false }): Promise<TradeRecord[]> {
    const now = await this.clock.now(manager);
    const horizon = plusMinutes(now, (await loadSettings(manager)).notificationWarningMinutes);
    const where = { unacceptedFrom: LessThanOrEqual(horizon), end: MoreThan(now) };
    return realTrades(manager, { ...where, ...only });
  }

  private async warn(): Promise<void> {
    if ((await this.nearing(this.database.manager, { warned: false })).length === 0) return;
    await this.writes.run(undefined, async (write) => {
      // Read again under the lock, as another instance may have got there first.
      await holdTrades(write.manager);
      for (const trade of await this.nearing(write.manager, { warned: false })) {
        await changeTrade(write.manager, trade, { warned: true });
        write.record('trade.warning', warningOf(trade));
      }
    });
  }
}
