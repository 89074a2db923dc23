import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { groupBy, type EventType } from '#domain';
import { cancelledLetter, requirementLetter, restorationLetter, resultLetter } from '#formats';
import { Journal, JournalFeed, JournalReader, type Entry, type Write } from '#platform';
import { AuctionRecord, runsByEmail } from '../auctions/auction.entity';
import { AwardRecord } from './confirmation/award.entity';
import { biddersIn, Correspondence } from './correspondence';

const TYPES: readonly EventType[] = [
  'fallback.started',
  'fallback.restored',
  'auction.changed',
  'auction.cancelled',
  'auction.closed',
  'mailbox.switched',
];

/** Tells participants by email what the platform would have told them (Procurement Framework 12.2). */
@Injectable()
export class Announcer extends JournalReader {
  constructor(
    journal: Journal,
    feed: JournalFeed,
    private readonly correspondence: Correspondence,
  ) {
    super('acp-fallback-letters', TYPES, journal, feed);
  }

  protected async enter({ manager }: Write, entries: Entry[]): Promise<void> {
    for (const entry of entries) await this.announce(manager, entry);
  }

  private async announce(manager: EntityManager, { type, data }: Entry): Promise<void> {
    if (type === 'fallback.restored') {
      const letter = restorationLetter(data.auctions, data.choice, data.note);
      for (const { code } of await biddersIn(manager, true)) {
        await this.correspondence.send({ manager }, code, letter);
      }
    } else if (type === 'mailbox.switched') {
      const news = [`Our address has changed. Send all mail to ${data.address}.`];
      for (const auction of (await manager.findBy(AuctionRecord, { state: 'live' })).filter(
        runsByEmail,
      )) {
        await this.sendRequirement(manager, auction, 'new address', news);
      }
    } else if ('auction' in data && typeof data.auction === 'string') {
      const auction = await manager.findOneBy(AuctionRecord, { id: data.auction });
      if (!auction || !runsByEmail(auction) || auction.fallback?.offline) return;
      if (type === 'fallback.started') {
        await this.sendRequirement(manager, auction, 'requirement', [
          `This auction runs by email. Reason: ${data.reason}`,
          'Any bids that have been acknowledged for it stand.',
        ]);
      } else if (type === 'auction.changed') {
        const changes = data.changes.map(
          ({ path, from, to }) => `${nameOf(path)} was ${String(from)}, and is now ${String(to)}.`,
        );
        const reason = data.reason === undefined ? [] : [`Reason: ${data.reason}`];
        await this.sendRequirement(manager, auction, 'requirement changed', [
          ...changes,
          ...reason,
        ]);
      } else {
        await this.sendEnding(manager, auction);
      }
    }
  }

  private async sendRequirement(
    manager: EntityManager,
    auction: AuctionRecord,
    heading: string,
    news: string[],
  ): Promise<void> {
    for (const participant of await biddersIn(manager, auction.test)) {
      const letter = await requirementLetter(auction, heading, news, participant);
      await this.correspondence.send({ manager }, participant.code, letter, {
        auction: auction.id,
      });
    }
  }

  private async sendEnding(manager: EntityManager, auction: AuctionRecord): Promise<void> {
    const { id, test, state, endReason } = auction;
    const awards = await manager.find(AwardRecord, {
      where: { auction: id },
      order: { position: 'ASC' },
    });
    const won = groupBy(awards, ({ participant }) => participant);
    const bidders = (await biddersIn(manager, test)).map(({ code }) => code);
    for (const code of new Set([...bidders, ...won.keys()])) {
      const trades = (won.get(code) ?? []).map(({ trade }) => trade);
      const letter =
        state === 'closed'
          ? resultLetter(auction, trades)
          : cancelledLetter(auction, endReason ?? '');
      await this.correspondence.send({ manager }, code, letter, { auction: id });
    }
  }
}

function nameOf(path: string): string {
  const index = /^lots\[(\d+)\]/.exec(path)?.[1];
  return index === undefined ? 'The Bid Deadline' : `The MW of lot ${Number(index) + 1}`;
}
