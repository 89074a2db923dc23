import { OmitType } from '@nestjs/swagger';
import {
  CAPACITY_PRODUCTS,
  MAX_BIDS_PER_SET,
  type CapacityProduct,
  type DecimalText,
  type Instant,
} from '#domain';
import { BidPriceField, ChoiceField, InstantField, ListField, TextField } from '#platform';
import { TextListField, WholeField } from '#platform';
import { StandingAcknowledgement } from '../../results/results.dto';
import { CapacityCorridor, MW } from '../auctions/auction.dto';

class PricedVolume {
  @WholeField({ ...MW, min: 1, example: 50 }) volumeMw!: number;
  @BidPriceField({ description: '€/MWh, zero or more', example: '3.50' }) price!: DecimalText;
}

export class NewCapacityBid extends PricedVolume {
  @InstantField({ optional: true, description: 'Needed where the auction has several units' })
  start?: Instant;

  @InstantField({ optional: true, description: 'A later one repeats the bid in each unit' })
  end?: Instant;
}

export class CapacitySubmission {
  @ListField(NewCapacityBid, { max: MAX_BIDS_PER_SET }) bids!: NewCapacityBid[];
}

/** A bid in one unit. */
export class CapacityBid extends PricedVolume {
  @InstantField() start!: Instant;
  @InstantField() end!: Instant;
}

export class CheckedCapacityBids {
  @ListField(CapacityBid) bids!: CapacityBid[];
  @BidPriceField({ description: 'The most that these bids could owe' }) exposure!: DecimalText;
  @BidPriceField() creditLimit!: DecimalText;
  @TextListField() warnings!: string[];
}

export class CapacityBidCheck extends CheckedCapacityBids {
  @ChoiceField(['compliant']) status!: 'compliant';
}

export class CapacityAcknowledgement extends CheckedCapacityBids {
  @ChoiceField(['positive']) status!: 'positive';
  @TextField() submissionId!: string;
  @WholeField() version!: number;
  @InstantField() receivedAt!: Instant;

  @TextField({ description: 'A compact JWS, checked with /.well-known/jwks.json' })
  receipt!: string;
}

/** Without the credit figures, which held only when the set was submitted. */
export class StandingCapacityAcknowledgement extends OmitType(StandingAcknowledgement, ['bids']) {
  @ListField(CapacityBid) bids!: CapacityBid[];
}

export class CapacityBidSet {
  @WholeField({ description: '0 until the first submission' }) version!: number;
  @ListField(CapacityBid) bids!: CapacityBid[];

  @ListField(CapacityBid, { description: 'What your default bids enter while the version is 0' })
  defaultBids!: CapacityBid[];
}

export class DefaultBid extends PricedVolume {
  @WholeField({ optional: true, min: 0, max: 23, description: 'CET. By default 0' })
  fromHour?: number;

  @WholeField({ optional: true, min: 1, max: 24, description: 'CET, excluded. By default 24' })
  toHour?: number;
}

export class NewDefaultBids {
  @ListField(DefaultBid, { min: 1, max: 200 }) bids!: DefaultBid[];
}

export class DefaultBids extends CapacityCorridor {
  @ChoiceField(CAPACITY_PRODUCTS) product!: CapacityProduct;
  @InstantField() savedAt!: Instant;
  @ListField(DefaultBid) bids!: DefaultBid[];
}
