import { Injectable } from '@nestjs/common';
import { invalidValues, minutesBetween, Refusal, type RestorationChoice } from '#domain';
import { lock, Mailboxes, type Write } from '#platform';
import { staffViewOf } from '../../auctions/auction-views';
import type { Auction } from '../../auctions/auction.dto';
import { fallbackFrom, runsByEmail } from '../../auctions/auction.entity';
import { AuctionsService } from '../../auctions/auctions.service';
import { ChangesService } from '../../auctions/changes.service';
import { statusOf } from '../../auctions/lifecycle';
import { unreadMailboxes } from '../mailboxes/mailbox-state';
import { auctionsByEmail } from './overview';
import type { Restoration } from './switching.dto';

/** Our reading of "time allows" in Procurement Framework 12.8. */
const MINUTES_TO_RETURN = 5;

@Injectable()
export class SwitchingService {
  constructor(
    private readonly auctions: AuctionsService,
    private readonly changes: ChangesService,
    private readonly mailboxes: Mailboxes,
  ) {}

  /** Procurement Framework 11.3. The platform goes on taking bids, where it can. */
  async start(write: Write, id: string, reason: string): Promise<Auction> {
    const at = await this.auctions.holdFor('switch it to email', write, id);
    if (runsByEmail(at.auction))
      throw new Refusal('out-of-order', `Auction ${id} already runs by email.`);
    write.record('fallback.started', { auction: id, reason }, { also: 'participants' });
    return staffViewOf(
      await this.auctions.update(write, at, { fallback: fallbackFrom(at.now, reason) }),
    );
  }

  async recordOutage(write: Write, id: string, reason: string): Promise<Auction> {
    const at = await this.auctions.holdFor('clear it', write, id);
    const { fallback, bidDeadline } = at.auction;
    if (!fallback) throw new Refusal('not-in-fallback', `Auction ${id} takes no bids by email.`);
    const unread = await unreadMailboxes(write.manager, this.mailboxes, at.auction);
    if (unread.length === 0) throw new Refusal('out-of-order', 'Every mailbox has been read.');
    const mailboxes = unread.map(({ mailbox }) => mailbox);
    write.record('fallback.outage-recorded', { auction: id, reason, mailboxes });
    const change = { fallback: { ...fallback, unreadFor: bidDeadline } };
    return staffViewOf(await this.auctions.update(write, at, change));
  }

  /** Procurement Framework 12.7-12.9. */
  async restore(write: Write, { auction: choice, note }: Restoration): Promise<void> {
    await lock(write.manager, 'opening');
    const auctions = await auctionsByEmail(write.manager);
    if (auctions.length > 0 !== (choice !== undefined)) {
      const fault = choice
        ? { code: 'conflicts', message: 'must be left out, as no auction runs by email' }
        : { code: 'required', message: `is required, as ${auctions.join(' and ')} runs by email` };
      throw invalidValues([{ path: 'auction', ...fault }]);
    }
    if (choice) for (const id of auctions) await this.restoreAuction(write, id, choice);
    write.record(
      'fallback.restored',
      { auctions, choice: choice ?? null, note },
      { also: 'participants' },
    );
  }

  private async restoreAuction(write: Write, id: string, choice: RestorationChoice): Promise<void> {
    const at = await this.auctions.holdFor('cancel it', write, id);
    const { auction, now } = at;
    const isReturning = choice === 'continue-on-platform';
    const minutesLeft = minutesBetween(now, auction.bidDeadline);
    if (isReturning && statusOf(at) === 'open' && minutesLeft < MINUTES_TO_RETURN) {
      const detail = `Less than ${MINUTES_TO_RETURN} minutes of the window of ${id} are left. Extend it, or finish by email.`;
      throw new Refusal('too-late', detail);
    }
    const restored = { restoredAt: now, emailUntil: isReturning ? now : null };
    const fallback = auction.fallback && { ...auction.fallback, ...restored };
    const updated = await this.auctions.update(write, at, { fallback });
    if (choice === 'cancel')
      await this.changes.end(write, updated, 'The platform has been restored');
  }
}
