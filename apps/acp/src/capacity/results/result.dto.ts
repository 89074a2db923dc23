import { CAPACITY_BID_OUTCOMES } from '#clearing';
import type { DecimalText, Instant } from '#domain';
import { ChoiceField, FlagField, InstantField, ListField, MoneyField } from '#platform';
import { ObjectField, Stamp, TextField, TextListField, WholeField } from '#platform';
import { CapacityUnitOutcome, MAX_UNITS, MW, UnitOffer } from '../auctions/auction.dto';
import { CapacityBid } from '../bidding/bid.dto';

const OUTCOMES = [...CAPACITY_BID_OUTCOMES, 'no-credit', 'excluded'] as const;
export type Outcome = (typeof OUTCOMES)[number];

const STANDINGS = ['provisional', 'final', 'void'] as const;
export const CONTESTATION_STATUSES = ['open', 'upheld', 'rejected', 'lapsed'] as const;
export type ContestationStatus = (typeof CONTESTATION_STATUSES)[number];

export class JudgedCapacityBid extends CapacityBid {
  @ChoiceField(OUTCOMES) outcome!: Outcome;
  @WholeField() acceptedMw!: number;
  @TextField({ description: 'Why it won or lost, as a sentence' }) explanation!: string;
}

export class BidderResult {
  @TextField() participant!: string;
  @FlagField({ description: 'These were its standing default bids' }) byDefault!: boolean;
  @MoneyField({ description: 'At the close' }) creditLimit!: DecimalText;
  @MoneyField({ description: 'Of its whole set' }) exposure!: DecimalText;
  @ListField(JudgedCapacityBid) bids!: JudgedCapacityBid[];

  @ListField(CapacityBid, { description: 'The rights won, after reduction periods' })
  blocks!: CapacityBid[];

  @MoneyField({ description: 'What they cost, in EUR' }) amount!: DecimalText;
}

export class CapacityResult {
  @TextField() auction!: string;
  @WholeField({ description: 'From 1. Each correction is another' }) clearing!: number;
  @ChoiceField(STANDINGS) standing!: (typeof STANDINGS)[number];
  @InstantField() clearedAt!: Instant;
  @TextField({ nullable: true, description: 'Of a correction' }) reason!: string | null;
  @ListField(CapacityUnitOutcome) units!: CapacityUnitOutcome[];
  @ListField(BidderResult, { description: 'A participant sees itself' }) bidders!: BidderResult[];
}

export class CapacityResultQuery {
  @WholeField({ optional: true, min: 1, max: 1e6, description: 'By default the one that stands' })
  clearing?: number;
}

export class ResultCorrection {
  @TextField({ description: 'Every participant is told' }) reason!: string;
  @WholeField({ ...MW, optional: true, description: 'Returns aside' }) offeredMw?: number;
  @ListField(UnitOffer, { optional: true, max: MAX_UNITS }) units?: UnitOffer[];

  @TextListField({ optional: true, description: 'All the participants whose bids are left out' })
  excluded?: string[];
}

export class NewContestation {
  @TextField({ long: true }) reason!: string;
}

export class ContestationDecision {
  @ChoiceField(['upheld', 'rejected'], { description: 'Upholding it voids the result' })
  status!: 'upheld' | 'rejected';

  @TextField({ long: true }) answer!: string;
}

export class Contestation extends NewContestation {
  @WholeField() id!: number;
  @TextField() auction!: string;
  @WholeField() clearing!: number;
  @TextField() participant!: string;
  @ObjectField(Stamp) raised!: Stamp;
  @ChoiceField(CONTESTATION_STATUSES) status!: ContestationStatus;
  @TextField({ nullable: true, long: true }) answer!: string | null;
  @ObjectField(Stamp, { nullable: true }) decided!: Stamp | null;
}
