import { OUTCOMES, type Outcome } from '#clearing';
import { ChoiceField, ListField, WholeField } from '#platform';
import { Acknowledgement, TradeBid } from '../bidding/bid.dto';
import { CHANNELS, type Channel } from '../bidding/submission.entity';

class OutcomeInLot {
  @WholeField() lot!: number;
  @ChoiceField(OUTCOMES) outcome!: Outcome;
  @WholeField() acceptedMw!: number;
}

export class BidWithOutcomes extends TradeBid {
  @ListField(OutcomeInLot, { description: 'One for each lot that the bid qualified for' })
  outcomes!: OutcomeInLot[];
}

export class OwnOutcomes {
  @ListField(BidWithOutcomes) bids!: BidWithOutcomes[];
}

export class StandingAcknowledgement extends Acknowledgement {
  @ChoiceField(CHANNELS) channel!: Channel;
}
