import { assertInTime, assertMayBid, complianceFaults, inWholeMw, nonCompliant } from '#clearing';
import type { Bid } from '#domain';
import type { Draft } from '#platform';
import { statusOf, type AuctionAt } from '../auctions/lifecycle';
import type { Bidder } from '../participants/participant.entity';
import type { Settings } from '../settings/settings.entity';
import type { Submission } from './bid.dto';
import type { AdmittedSet } from './sealed-sets';

/** As they stand once the auction and the participant are held. */
export interface BiddingRules extends AuctionAt {
  settings: Settings;
  participant: Bidder;
}

/** Every check of a submission to a trade auction. */
export function admitSet(rules: BiddingRules, draft: Draft<Submission>): AdmittedSet<Bid> {
  const { auction, now, settings, participant } = rules;
  const { id, bidDeadline, lots } = auction;
  const status = statusOf(rules);
  assertMayBid(participant, auction.test);
  assertInTime({ id, bidDeadline, status }, now, draft.sound.bids?.length === 0);
  const faults = complianceFaults(draft.sound.bids ?? [], { lots, settings, participant });
  return {
    auction: id,
    participant: participant.code,
    receivedAt: now,
    channel: 'platform',
    isWithdrawal: status === 'processing',
    bids: draft.accept(faults, nonCompliant).bids.map(inWholeMw),
  };
}
