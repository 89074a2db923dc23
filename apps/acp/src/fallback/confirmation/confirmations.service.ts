import { Injectable } from '@nestjs/common';
import { DataSource, In } from 'typeorm';
import { callTimeFaults, chooseAwaited } from '#clearing';
import type { ScheduledTrade } from '#domain';
import { confirmedLetter, voidedLetter, type Letter } from '#formats';
import { Clock, oldestFirst, pageOf } from '#platform';
import type { Caller, Draft, Page, Write } from '#platform';
import { AuctionsService } from '../../auctions/auctions.service';
import type { AuctionAt } from '../../auctions/lifecycle';
import { lockAuction } from '../../bidding/sealed-sets';
import { visibleParticipant } from '../../participants/own-records';
import { Correspondence } from '../correspondence';
import { AwardRecord } from './award.entity';
import { awaitedTrades, confirmAwards, voidAwards } from './awards';
import type { AwaitedChoice, ConfirmationQuery, ConfirmingCall } from './confirmation.dto';
import type { DecidedConfirmations, TradeConfirmation, TradeVoiding } from './confirmation.dto';

function viewOf(award: AwardRecord, isStaff = true): TradeConfirmation {
  const { trade, status, reminders, remindAt, decision } = award;
  const reason = decision?.by === 'voiding' ? decision.reason : undefined;
  const shown = isStaff || !decision ? decision : { by: decision.by, at: decision.at, reason };
  return { ...trade, status, reminders, remindAt, decision: shown };
}

/** Procurement Framework 12.3. */
@Injectable()
export class ConfirmationsService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly auctions: AuctionsService,
    private readonly correspondence: Correspondence,
  ) {}

  async list(caller: Caller, query: ConfirmationQuery): Promise<Page<TradeConfirmation>> {
    const { auction, status } = query;
    const participant = visibleParticipant(caller, query.participant);
    const awards = await this.database.manager.find(
      AwardRecord,
      oldestFirst(query, { auction, participant, status }),
    );
    return pageOf(awards, query, (award) => viewOf(award, caller.isStaff));
  }

  async confirm(
    write: Write,
    caller: Caller,
    id: string,
    draft: Draft<ConfirmingCall>,
  ): Promise<DecidedConfirmations> {
    const at = await this.hold(write, id);
    const results = { at: at.auction.endedAt ?? at.auction.openedAt, name: 'the results' };
    const { call, ...choice } = draft.accept(callTimeFaults(draft.sound.call?.at, at.now, results));
    const trades = await this.choose(write, id, choice);
    const logged = await this.clock.stamp(write.manager, caller);
    await confirmAwards(write, at, trades, { by: 'phone', at: call.at, call, logged });
    return this.tell(write, id, choice, trades, confirmedLetter(at.auction, trades));
  }

  async void(
    write: Write,
    caller: Caller,
    id: string,
    { reason, ...choice }: TradeVoiding,
  ): Promise<DecidedConfirmations> {
    const at = await this.hold(write, id);
    const trades = await this.choose(write, id, choice);
    const logged = await this.clock.stamp(write.manager, caller);
    await voidAwards(write, at, trades, { by: 'voiding', at: logged.at, reason, logged });
    return this.tell(write, id, choice, trades, voidedLetter(at.auction, trades, reason));
  }

  private async hold({ manager }: Write, id: string): Promise<AuctionAt> {
    await lockAuction(manager, id, 'exclusive');
    return this.auctions.read(id, manager);
  }

  private async choose(
    { manager }: Write,
    id: string,
    { participant, trades }: AwaitedChoice,
  ): Promise<ScheduledTrade[]> {
    return chooseAwaited(await awaitedTrades(manager, id, participant), participant, trades);
  }

  /** Procurement Framework 5.4: a call is followed up in writing. */
  private async tell(
    write: Write,
    auction: string,
    { participant }: AwaitedChoice,
    trades: readonly ScheduledTrade[],
    letter: Letter,
  ): Promise<DecidedConfirmations> {
    await this.correspondence.send(write, participant, letter, { auction });
    const where = { id: In(trades.map(({ id }) => id)) };
    const awards = await write.manager.find(AwardRecord, { where, order: { position: 'ASC' } });
    return { items: awards.map((award) => viewOf(award)) };
  }
}
