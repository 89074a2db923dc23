import {
  BID_TYPES,
  MAX_BIDS_PER_SET,
  type Bid,
  type BidType,
  type DecimalText,
  type Instant,
} from '#domain';
import { BidPriceField, ChoiceField, FlagField, IDEMPOTENCY_KEY, InstantField } from '#platform';
import { ListField, NumberField, TextField, WholeField } from '#platform';
import { Delivery } from '../auctions/auction.dto';
import { CHANNELS, type Channel } from './submission.entity';

export class TradeBid extends Delivery implements Bid {
  @ChoiceField(BID_TYPES, { description: 'An offer sells to the operator, and a bid buys from it' })
  type!: BidType;

  @NumberField({ example: 150, description: 'Rounded down to whole MW' }) volumeMw!: number;
  @BidPriceField({ description: '£/MWh' }) price!: DecimalText;
}

export class Submission {
  @ListField(TradeBid, { max: MAX_BIDS_PER_SET }) bids!: TradeBid[];
}

/** What a socket message carries in place of a path and a header. */
export class Envelope {
  @TextField() auction!: string;
  @TextField({ format: IDEMPOTENCY_KEY }) idempotencyKey!: string;
}

export class BidSet extends Submission {
  @WholeField({ description: '0 until the first submission' }) version!: number;
}

export class Acknowledgement extends BidSet {
  @ChoiceField(['positive']) status!: 'positive';
  @TextField() submissionId!: string;
  @InstantField() receivedAt!: Instant;
  @TextField({ description: 'A compact JWS, checked with /.well-known/jwks.json' })
  receipt!: string;
}

export class Submitter {
  @TextField() participant!: string;
  @WholeField() version!: number;
  @InstantField() receivedAt!: Instant;
  @ChoiceField(CHANNELS) channel!: Channel;
  @FlagField({ description: 'False once it has cancelled or withdrawn' }) hasBids!: boolean;
}
