import { Injectable } from '@nestjs/common';
import type { FallbackSet } from '#clearing';
import type { Instant } from '#domain';
import type { MailRules } from '#formats';
import type { Write } from '#platform';
import { AuctionsService } from '../auctions/auctions.service';
import type { AuctionAt } from '../auctions/lifecycle';
import { lockAuction, SealedSets } from '../bidding/sealed-sets';
import type { Acknowledgement } from '../bidding/bid.dto';
import { latestSubmission } from '../bidding/submission.entity';
import { holdParticipant } from '../participants/participant.entity';
import { loadSettings } from '../settings/settings.entity';
import { awaitedTrades } from './confirmation/awards';

export interface Held {
  at: AuctionAt;
  rules: MailRules;
}

/** Keeps the sets that come by email or phone, among those that come through the platform. */
@Injectable()
export class FallbackSets {
  constructor(
    private readonly auctions: AuctionsService,
    private readonly sets: SealedSets,
  ) {}

  /** The auction is held alone, because a set that is read late can void its clearing. */
  async hold({ manager }: Write, id: string, code: string): Promise<Held> {
    await lockAuction(manager, id, 'exclusive');
    const at = await this.auctions.read(id, manager);
    const rules = {
      auction: at.auction,
      participant: await holdParticipant(manager, code),
      settings: await loadSettings(manager),
      standingSince: (await latestSubmission(manager, id, code))?.receivedAt,
      awaited: await awaitedTrades(manager, id, code),
    };
    return { at, rules };
  }

  /** Gives nothing for a set that is superseded. */
  async keep(
    write: Write,
    { at, rules }: Held,
    { bids, isSuperseded, isWithdrawal }: FallbackSet,
    came: { receivedAt: Instant; channel: 'email' | 'phone' },
  ): Promise<Acknowledgement | undefined> {
    if (isSuperseded) return undefined;
    if (at.auction.unsealed) await this.auctions.revise(write, at, {});
    const whose = { auction: at.auction.id, participant: rules.participant.code };
    return this.sets.keep(write, { ...whose, ...came, bids, isWithdrawal });
  }
}
