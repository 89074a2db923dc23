import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { readInstallation } from '../installation/installation';
import { noticeOf, type Entry } from '../journal/entry';
import { Journal } from '../journal/journal';
import { JournalFeed } from '../journal/journal-feed';
import { Repeater } from '../journal/repeater';
import { PublicAddress } from '../mail/public-address';
import { Outbox } from '../outbox/outbox';
import { titleOf } from './event-catalogue';
import { activeSubscriptions, wants } from './subscriptions';
import { noticeMail } from './wording/notice-mail';

/** A burst of bids then costs a few transactions here, not one each. */
const GATHER_MS = 100;
/** For what a failure left behind. */
const POLL_MS = 5000;

/** Turns each journal entry into deliveries, once, and after the request that made it. */
@Injectable()
export class Notifier implements OnModuleDestroy {
  private readonly reader = new Repeater('Making notices', () =>
    this.journal.consume('notices', undefined, (manager, entries) => this.queue(manager, entries)),
  );
  private poll: NodeJS.Timeout | undefined;
  private gathering: NodeJS.Timeout | undefined;

  constructor(
    private readonly journal: Journal,
    private readonly feed: JournalFeed,
    private readonly address: PublicAddress,
    private readonly outbox: Outbox,
  ) {}

  start(): void {
    const read = (): void => {
      clearTimeout(this.gathering);
      this.gathering = undefined;
      this.reader.wake();
    };
    this.feed.follow({
      receive: () => {
        this.gathering ??= setTimeout(read, GATHER_MS).unref();
      },
    });
    this.poll = setInterval(read, POLL_MS);
    read();
  }

  onModuleDestroy(): Promise<void> {
    clearInterval(this.poll);
    return this.reader.stop();
  }

  private async queue(manager: EntityManager, entries: Entry[]): Promise<void> {
    const subscriptions = await activeSubscriptions(manager);
    if (subscriptions.length === 0) return;
    const { sandbox } = await readInstallation(manager);
    const site = { sandbox, url: (await this.address.read(manager)).url };
    for (const entry of entries) {
      const event = noticeOf(entry);
      const mailed = new Set<string>();
      for (const { holder, organisation, to } of subscriptions.filter((s) => wants(s, entry))) {
        const concern = { holder, organisation, event };
        if ('webhook' in to) {
          const call = { ...concern, ...to, title: titleOf(event.type), payload: event };
          await this.outbox.sendWebhook({ manager }, call);
          continue;
        }
        // Colleagues often share a desk's address.
        const desk = `${organisation} ${to.address.toLowerCase()}`;
        if (mailed.has(desk)) continue;
        mailed.add(desk);
        await this.outbox.sendMail(
          { manager },
          {
            ...concern,
            ...noticeMail(event, site),
            to: to.address,
            autoSubmitted: 'auto-generated',
          },
        );
      }
    }
  }
}
