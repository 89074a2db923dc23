import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { DataSource, IsNull, LessThanOrEqual } from 'typeorm';
import { isBefore, Refusal } from '#domain';
import { Clock, JournalFeed, logFailure, Repeater, WritePath, type Write } from '#platform';
import { loadTerms } from '../../rights';
import { AuctionBook, changeAuction } from '../auctions/auction-book';
import { CapacityAuctionRecord } from '../auctions/capacity-auction.entity';
import { statusOf } from '../auctions/lifecycle';
import { Offers } from '../auctions/offers';
import { lastMomentOf } from '../auctions/specification-rules';
import { InvoiceWatch } from '../credit/invoice-watch';
import { CapacityClearingService } from '../results/capacity-clearing.service';
import { EndingService } from '../results/ending.service';
import { CalendarRecord } from './calendar.entity';
import { CalendarService } from './calendar.service';

const POLL_MS = 1000;

/**
 * Takes the steps that have fallen due. Every instance looks for them, and each step is checked
 * again under its lock. Bidding windows open and end by the clock, whether or not this runs.
 */
@Injectable()
export class AuctionScheduler implements OnModuleInit, OnModuleDestroy {
  private readonly repeater = new Repeater('Running capacity auctions', () => this.takeDueSteps());

  constructor(
    private readonly database: DataSource,
    private readonly writes: WritePath,
    private readonly clock: Clock,
    private readonly feed: JournalFeed,
    private readonly book: AuctionBook,
    private readonly offers: Offers,
    private readonly calendar: CalendarService,
    private readonly invoices: InvoiceWatch,
    private readonly clearing: CapacityClearingService,
    private readonly ending: EndingService,
  ) {}

  onModuleInit(): void {
    this.repeater.wakeEvery(POLL_MS);
    this.feed.follow({
      receive: ({ type }) => {
        if (type === 'clock.advanced' || type.startsWith('capacity-')) this.repeater.wake();
      },
    });
  }

  onModuleDestroy(): Promise<void> {
    return this.repeater.stop();
  }

  private async takeDueSteps(): Promise<void> {
    const { manager } = this.database;
    const due = LessThanOrEqual(await this.clock.now(manager));
    const automatic = { state: 'live', automatic: true } as const;
    const auctions = await manager.find(CapacityAuctionRecord, {
      select: { id: true },
      where: [
        { state: 'live', offerFixed: false, opensAt: due },
        { ...automatic, bidDeadline: due, contestationEnds: IsNull() },
        { ...automatic, contestationEnds: due },
      ],
      // The first to close has the first call on a bidder's credit.
      order: { bidDeadline: 'ASC', position: 'ASC' },
    });
    if (auctions.length > 0) await this.invoices.catchUp();
    for (const { id } of auctions) {
      await this.writes
        .run(undefined, (write) => this.advance(write, id))
        .catch((error: unknown) => this.stall(id, error));
    }
    const entries = await manager.find(CalendarRecord, {
      where: { dueAt: due },
      order: { dueAt: 'ASC', position: 'ASC' },
    });
    for (const { position } of entries) {
      await this.writes
        .run(undefined, (write) => this.calendar.announceIfDue(write, position))
        .catch((error: unknown) => logFailure(`Announcing calendar entry ${position}`, error));
    }
  }

  private async advance(write: Write, id: string): Promise<void> {
    const at = await this.book.hold(write, id);
    const { auction, now } = at;
    const status = statusOf(at);
    if (auction.state !== 'live' || status === 'announced') return;
    if (status === 'open' || !auction.automatic) {
      await this.offers.fix(write, at);
      return;
    }
    const terms = await loadTerms(write.manager, auction.interconnector);
    if (!isBefore(now, lastMomentOf(auction, terms))) {
      const reason = 'Its nomination gate closed before its result was final.';
      await this.ending.cancel(write, id, { reason });
    } else if (status === 'processing') {
      await this.clearing.clear(write, id);
    } else if (status === 'provisional' && !isBefore(now, auction.contestationEnds ?? now)) {
      await this.ending.finalise(write, id);
    }
  }

  /** One auction's trouble must not hold up the others. A refusal hands it to the trader. */
  private async stall(id: string, error: unknown): Promise<void> {
    if (!(error instanceof Refusal)) {
      logFailure(`Running auction ${id}`, error);
      return;
    }
    await this.writes.run(undefined, async (write) => {
      const at = await this.book.hold(write, id);
      if (!at.auction.automatic) return;
      await changeAuction(write, at, { automatic: false });
      write.record('capacity-auction.stalled', { auction: id, reason: error.message });
    });
  }
}
