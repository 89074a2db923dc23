import { Injectable } from '@nestjs/common';
import { gateFaults, riseFaults } from '#clearing';
import { changesOf, isBefore, minutesBetween, pathOf, Refusal } from '#domain';
import type { Fault, FieldChange } from '#domain';
import { KnownLinks, type Draft, type Write } from '#platform';
import { publish } from '../publication/publish';
import { noticeOf, staffViewOf } from './auction-views';
import type { Auction, Cancellation, Extension, LimitsChange, LotChange } from './auction.dto';
import type { StoredLot } from './auction.entity';
import { AuctionsService } from './auctions.service';
import { assertMay, statusOf, type AuctionAt } from './lifecycle';
import { deliveryFaults } from './requirement-rules';

/** Reopening puts off the right to withdraw (6.35), so it must leave time to cancel. */
const SHORTEST_REOPENING_MINUTES = 5;

function lotChangeFaults(at: AuctionAt, lot: StoredLot, draft: Draft<LotChange>): Fault[] {
  if (!(['volumeMw', 'priority', 'reservePrice'] as const).some((name) => draft.has(name))) {
    const message = 'is required, unless priority or reservePrice is given';
    return [{ path: 'volumeMw', code: 'required', message }];
  }
  const { volumeMw = lot.volumeMw } = draft.sound;
  const isFirstWindow = statusOf(at) === 'open' && !at.auction.reopened;
  return isFirstWindow ? [] : riseFaults(lot, volumeMw);
}

/** Procurement Framework 6.28 and 11.3. */
function extensionFaults(at: AuctionAt, draft: Draft<Extension>): Fault[] {
  const { auction, now } = at;
  const faults: Fault[] = [];
  const isReopening = statusOf(at) === 'processing';
  if (isReopening && !draft.has('reason')) {
    faults.push({ path: 'reason', code: 'required', message: 'is required to reopen the window' });
  }
  const { bidDeadline } = draft.sound;
  if (bidDeadline === undefined) return faults;
  const path = 'bidDeadline';
  const earliest = isBefore(now, auction.bidDeadline) ? auction.bidDeadline : now;
  if (!isBefore(earliest, bidDeadline)) {
    faults.push({ path, code: 'not-later', message: `must be later than ${earliest}` });
  } else if (isReopening && minutesBetween(now, bidDeadline) < SHORTEST_REOPENING_MINUTES) {
    const message = `must reopen the window for at least ${SHORTEST_REOPENING_MINUTES} minutes`;
    faults.push({ path, code: 'window-too-short', message });
  }
  const begun = auction.lots.find(({ start }) => !isBefore(bidDeadline, start));
  if (begun) {
    const message = `must be before lot ${begun.number} starts, at ${begun.start}`;
    faults.push({ path, code: 'not-before-delivery', message });
  }
  return [...faults, ...gateFaults(path, bidDeadline, auction.gateClosure)];
}

/** What the Duty Trader may do to a live auction, short of clearing and closing it. */
@Injectable()
export class ChangesService {
  constructor(private readonly auctions: AuctionsService) {}

  async changeLot(
    write: Write,
    id: string,
    number: string,
    draft: Draft<LotChange>,
  ): Promise<Auction> {
    const at = await this.auctions.holdFor('change a volume', write, id);
    const index = at.auction.lots.findIndex((lot) => String(lot.number) === number);
    const lot = at.auction.lots[index];
    if (!lot) throw new Refusal('not-found', `Auction ${id} has no lot ${number}.`);
    if (draft.has('priority') || draft.has('reservePrice')) {
      assertMay('change reserve prices, priorities or limits', at);
    }
    const {
      reason,
      volumeMw = lot.volumeMw,
      ...terms
    } = draft.accept(lotChangeFaults(at, lot, draft));
    const volumeChanges = changesOf(lot, { volumeMw }, pathOf('lots', index));
    const termChanges = changesOf(lot, terms, pathOf('lots', index));
    if (volumeChanges.length + termChanges.length === 0) return staffViewOf(at);

    const largestVolumeMw = Math.max(lot.largestVolumeMw, volumeMw);
    const lots = at.auction.lots.with(index, { ...lot, ...terms, volumeMw, largestVolumeMw });
    const revised = await this.auctions.revise(write, at, { lots });
    if (termChanges.length > 0) {
      write.record('auction.terms-changed', { auction: id, changes: termChanges, reason });
    }
    if (volumeChanges.length > 0) {
      await this.tellMarket(write, revised, volumeChanges, `Lot ${number} changed`, reason);
    }
    return staffViewOf(revised);
  }

  async replaceLimits(write: Write, id: string, draft: Draft<LimitsChange>): Promise<Auction> {
    const at = await this.auctions.holdFor(
      'change reserve prices, priorities or limits',
      write,
      id,
    );
    const links = await KnownLinks.load(write.manager);
    const { limits, reason } = draft.accept(deliveryFaults('limits', draft.sound.limits, links));
    const changes = changesOf(at.auction, { limits });
    if (changes.length === 0) return staffViewOf(at);
    write.record('auction.terms-changed', { auction: id, changes, reason });
    return staffViewOf(await this.auctions.revise(write, at, { limits }));
  }

  async extend(write: Write, id: string, draft: Draft<Extension>): Promise<Auction> {
    const at = await this.auctions.holdFor('extend the deadline', write, id);
    if (at.auction.unsealed) {
      const detail = `Auction ${id} has been cleared, so its window cannot reopen. Cancel it and open another.`;
      throw new Refusal('bids-unsealed', detail);
    }
    const { bidDeadline, reason } = draft.accept(extensionFaults(at, draft));
    const reopened = at.auction.reopened || statusOf(at) === 'processing';
    const revised = await this.auctions.revise(write, at, { bidDeadline, reopened });
    const changes = changesOf(at.auction, { bidDeadline });
    await this.tellMarket(write, revised, changes, 'Bid Deadline extended', reason);
    return staffViewOf(revised);
  }

  async cancel(write: Write, id: string, draft: Draft<Cancellation>): Promise<Auction> {
    const at = await this.auctions.holdFor('cancel it', write, id);
    return this.end(write, at, draft.accept().reason);
  }

  /** Cancels an auction that is held. */
  async end(write: Write, at: AuctionAt, reason: string): Promise<Auction> {
    const ending = { state: 'cancelled', endedAt: at.now, endReason: reason } as const;
    const cancelled = await this.auctions.revise(write, at, ending);
    await publish(write, cancelled, 'Cancelled');
    const notice = { auction: at.auction.id, test: at.auction.test, reason };
    write.record('auction.cancelled', notice, { also: 'participants' });
    return staffViewOf(cancelled);
  }

  private async tellMarket(
    write: Write,
    at: AuctionAt,
    changes: FieldChange[],
    what: string,
    reason: string | undefined,
  ): Promise<void> {
    await publish(write, at, what);
    const notice = { ...noticeOf(at.auction), changes, reason };
    write.record('auction.changed', notice, { also: 'participants' });
  }
}
