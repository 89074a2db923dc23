import { Injectable } from '@nestjs/common';
import { organisationOfParticipant, Refusal } from '#domain';
import { Clock, lock, type Caller, type Write } from '#platform';
import { AuctionRecord } from '../auctions/auction.entity';
import { AuctionsService } from '../auctions/auctions.service';
import { lockAuction, removeSet } from '../bidding/sealed-sets';
import {
  CapacityAuctionRecord,
  isCapacityAuction,
} from '../capacity/auctions/capacity-auction.entity';
import { removeBidder } from '../capacity/results/remove-bidder';
import type { Participant } from '../participants/participant.dto';
import { holdParticipant, ParticipantRecord } from '../participants/participant.entity';
import { viewOf } from '../participants/participants.service';

/** Procurement Framework 10.7. Trades that it already has stand. */
@Injectable()
export class SuspensionService {
  constructor(
    private readonly auctions: AuctionsService,
    private readonly clock: Clock,
  ) {}

  async suspend(write: Write, caller: Caller, code: string, reason: string): Promise<Participant> {
    const { manager } = write;
    const auctions = await this.holdLiveAuctions(write);
    const participant = await holdParticipant(manager, code);
    if (participant.status === 'suspended') {
      throw new Refusal('out-of-order', `${code} is already suspended.`);
    }
    const suspended = await this.clock.stamp(manager, caller);
    const suspension = { reason, suspended, remedy: null, reinstated: null };
    const suspensions = [...participant.suspensions, suspension];
    const change = { status: 'suspended', suspensions } as const;
    await manager.update(ParticipantRecord, { code }, change);
    const also = organisationOfParticipant(code);
    write.record('participant.suspended', { participant: code, reason }, { also });
    for (const auction of auctions) {
      if (isCapacityAuction(auction)) await removeBidder(write, auction, code, suspended.at);
      else await this.removeBids(write, auction, code);
    }
    return viewOf({ ...participant, ...change });
  }

  async reinstate(
    write: Write,
    caller: Caller,
    code: string,
    remedy: string,
  ): Promise<Participant> {
    const { manager } = write;
    const participant = await holdParticipant(manager, code);
    const suspension = participant.suspensions.at(-1);
    if (suspension?.reinstated !== null) {
      throw new Refusal('out-of-order', `${code} is not suspended.`);
    }
    const reinstated = await this.clock.stamp(manager, caller);
    const change = {
      status: participant.gtmaSignedOn === null ? 'onboarding' : 'registered',
      suspensions: participant.suspensions.with(-1, { ...suspension, remedy, reinstated }),
    } as const;
    await manager.update(ParticipantRecord, { code }, change);
    const also = organisationOfParticipant(code);
    write.record('participant.reinstated', { participant: code, remedy }, { also });
    return viewOf({ ...participant, ...change });
  }

  /**
   * Auctions are locked before the participant, as a submission locks them. No auction can open
   * meanwhile, or a bid could reach one that is not in this list.
   */
  private async holdLiveAuctions({ manager }: Write): Promise<string[]> {
    await lock(manager, 'opening');
    const live = [
      ...(await manager.findBy(AuctionRecord, { state: 'live' })),
      ...(await manager.findBy(CapacityAuctionRecord, { state: 'live' })),
    ];
    for (const { id } of live) await lockAuction(manager, id, 'exclusive');
    return live.map(({ id }) => id);
  }

  private async removeBids(write: Write, auction: string, participant: string): Promise<void> {
    const at = await this.auctions.read(auction, write.manager);
    // The auction may have ended while its lock was awaited.
    if (at.auction.state !== 'live') return;
    if (await removeSet(write, auction, participant, at.now))
      await this.auctions.revise(write, at, {});
  }
}
