import { Injectable } from '@nestjs/common';
import { awardsOf } from '#clearing';
import { msOf, Refusal, sha256 } from '#domain';
import { judgeMessage, type OfflineRecord } from '#formats';
import { Clock, insertRow, insertRows, KnownLinks, lock, Mailboxes } from '#platform';
import type { Caller, Stamp, Write } from '#platform';
import { staffViewOf } from '../../auctions/auction-views';
import type { Auction } from '../../auctions/auction.dto';
import { AuctionRecord, fallbackFrom, type AuctionState } from '../../auctions/auction.entity';
import { AuctionsService } from '../../auctions/auctions.service';
import { lockAuction, storeNext } from '../../bidding/sealed-sets';
import { ClearingService } from '../../processing/clearing.service';
import { ClosingService } from '../../processing/closing.service';
import { confirmAwards, voidAwards } from '../confirmation/awards';
import { marketForMail } from '../messages/mail-context';
import { holdMail, MailIntake, messageNoticeOf } from '../messages/mail-intake';
import { MessageRecord, newMessage } from '../messages/message.entity';
import { PhoneBidsRecord } from '../phone/phone-bids.entity';
import { assertSound, readRecord } from './record-rules';

/** Closed from the first, so that it can come in while another auction is live. */
function auctionOf(record: OfflineRecord): AuctionState {
  const { id, test, openedAt, bidDeadline, shortWindowReason, seed, lots, limits } = record;
  return {
    ...{ id, test, openedAt, bidDeadline, shortWindowReason, seed, lots, limits },
    ...{ state: 'closed', endedAt: record.closedAt, endReason: null, gateClosure: null },
    ...{ revision: 1, unsealed: true, reopened: false },
    fallback: { ...fallbackFrom(openedAt, record.reason), offline: true },
  };
}

/** Takes in an auction that was run with `tieline fallback`, for publication and settlement. */
@Injectable()
export class OfflineImportService {
  constructor(
    private readonly clock: Clock,
    private readonly mailboxes: Mailboxes,
    private readonly auctions: AuctionsService,
    private readonly clearing: ClearingService,
    private readonly closing: ClosingService,
    private readonly intake: MailIntake,
  ) {}

  async import(write: Write, caller: Caller, file: Buffer): Promise<Auction> {
    const { manager } = write;
    const record = readRecord(file);
    const { id, seed } = record;
    await holdMail(manager);
    await lock(manager, 'opening');
    await lockAuction(manager, id, 'exclusive');
    const twin = await manager.findOneBy(AuctionRecord, [{ id }, { seed }]);
    if (twin)
      throw new Refusal(
        'already-exists',
        `Auction ${twin.id} is here already, with this id or seed.`,
      );
    const logged = await this.clock.stamp(manager, caller);
    const codes = (await marketForMail(manager, this.mailboxes)).participants.map(
      ({ code }) => code,
    );
    assertSound(record, { codes, links: await KnownLinks.load(manager), now: logged.at });

    const at = { auction: auctionOf(record), now: logged.at };
    await insertRows(manager, AuctionRecord, [at.auction]);
    write.record('fallback.auction-imported', { auction: id, sha256: sha256(file) });
    await this.keepSets(write, record, logged);
    const messages = await this.keepMessages(write, record, logged);
    const cleared = await this.clearing.run(write, at);
    const closed = await this.closing.conclude(write, at, cleared, { endedAt: record.closedAt });

    const awards = awardsOf(record, cleared.result.trades);
    for (const { trades: ids, ...decision } of record.decisions) {
      const trades = awards.filter((award) => ids.includes(award.id));
      if (decision.by === 'voiding')
        await voidAwards(write, closed, trades, { ...decision, logged });
      else if (decision.by === 'phone')
        await confirmAwards(write, closed, trades, { ...decision, logged });
      else
        await confirmAwards(write, closed, trades, {
          ...decision,
          message: messages.get(decision.message) ?? 0,
        });
    }
    await this.takeEarlyConfirmations(write, id);
    return staffViewOf(await this.auctions.read(id, manager));
  }

  private async keepSets(
    { manager }: Write,
    { id: auction, sets }: OfflineRecord,
    logged: Stamp,
  ): Promise<void> {
    for (const { call, ...set } of sets) {
      const { version } = await storeNext(manager, { auction, ...set });
      const { participant, bids } = set;
      if (call)
        await insertRows(manager, PhoneBidsRecord, [
          { auction, participant, call, bids, version, logged },
        ]);
    }
  }

  /** Keeps each original with what was made of it offline, and gives their ids by SHA-256. */
  private async keepMessages(
    { manager }: Write,
    record: OfflineRecord,
    logged: Stamp,
  ): Promise<Map<string, number>> {
    const market = await marketForMail(manager, this.mailboxes);
    const known = market.participants.map(({ code }) => code);
    // Senders were authenticated at the time, and DNS is not asked again inside a transaction.
    const unchecked = { participants: [], authservId: null, lookUpKey: () => Promise.resolve([]) };
    const ids = new Map<string, number>();
    for (const {
      original,
      receivedAt,
      participant,
      authentication,
      call,
      ...outcome
    } of record.messages) {
      const raw = Buffer.from(original, 'base64');
      if (
        await manager.existsBy(MessageRecord, {
          mailbox: 'offline',
          sha256: sha256(raw),
          receivedAt,
        })
      )
        continue;
      const read = await judgeMessage(raw, { ...market, ...unchecked, receivedAt });
      const whose = {
        participant: known.find((code) => code === participant) ?? null,
        authentication,
      };
      const judgement = { ...read, ...whose, doubt: authentication ? null : read.doubt };
      const row = newMessage({ mailbox: 'offline', raw, readAt: logged.at }, judgement, outcome);
      const decision = call ? { call, decided: logged } : null;
      ids.set(row.sha256, (await insertRow(manager, MessageRecord, { ...row, decision })).position);
    }
    return ids;
  }

  /** A confirmation may have been read here before its auction was known. */
  private async takeEarlyConfirmations(write: Write, auction: string): Promise<void> {
    const early = await write.manager.findBy(MessageRecord, { auction });
    const confirming = early
      .filter(
        ({ outcome, judgement }) =>
          outcome.code === 'unknown-auction' && judgement.instruction === 'confirm',
      )
      .filter(({ mailbox, participant }) => mailbox !== 'offline' && participant !== null)
      .sort((a, b) => msOf(a.receivedAt) - msOf(b.receivedAt));
    for (const message of confirming) {
      write.record('fallback.mail-read', messageNoticeOf(await this.intake.settle(write, message)));
    }
  }
}
