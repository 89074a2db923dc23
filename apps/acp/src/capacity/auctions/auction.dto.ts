import { CAPACITY_PRODUCTS, FLOW_DIRECTIONS, type CapacityProduct } from '#domain';
import type { CapacityUnitResult, DecimalText, FlowDirection, Instant } from '#domain';
import { BidPriceField, ChoiceField, FlagField, InstantField, ListField } from '#platform';
import { PageQuery, TextField, WholeField } from '#platform';
import { SOURCES, type Source } from './capacity-auction.entity';
import { CAPACITY_STATUSES, type CapacityStatus } from './lifecycle';

export const MW = { min: 0, max: 100_000 };
/** The quarter hours of the long day in autumn. */
export const MAX_UNITS = 100;
const PERIOD = 'In CET: 2027, 2027-Q1, 2027-01, 2027-W03 or 2027-01-14';

export class CapacityCorridor {
  @TextField({ example: 'NEMO' }) interconnector!: string;
  @ChoiceField(FLOW_DIRECTIONS) direction!: FlowDirection;
}

export class CorridorQuery extends PageQuery {
  @TextField({ optional: true }) interconnector?: string;
  @ChoiceField(FLOW_DIRECTIONS, { optional: true }) direction?: FlowDirection;
}

export class OfferedCapacity {
  @InstantField() start!: Instant;
  @InstantField() end!: Instant;
  @WholeField(MW) offeredMw!: number;
}

export class UnitOffer {
  @InstantField() start!: Instant;
  @WholeField(MW) offeredMw!: number;
}

/** What a single auction and a recurring one both state. */
export class CapacityProductTerms extends CapacityCorridor {
  @ChoiceField(CAPACITY_PRODUCTS) product!: CapacityProduct;

  @WholeField({
    optional: true,
    min: 1,
    max: 96,
    description: "Which of the link's intraday gates",
  })
  gate?: number;

  @WholeField({ ...MW, optional: true, description: 'Returns aside. By default, all there is' })
  offeredMw?: number;

  @BidPriceField({ optional: true, description: '€/MWh. By default 0' }) reservePrice?: DecimalText;

  @WholeField({
    optional: true,
    min: 0,
    max: 14 * 24 * 60,
    description: 'By default 2 days for a long-term product, and none for the others',
  })
  contestationMinutes?: number;
}

export class AuctionSpecification extends CapacityProductTerms {
  @TextField({ example: '2027-01', description: PERIOD }) period!: string;

  @FlagField({ optional: true, description: "Records that the day's coupling has failed" })
  fallback?: boolean;

  @ListField(UnitOffer, { optional: true, max: MAX_UNITS, description: 'These replace offeredMw' })
  units?: UnitOffer[];

  @ListField(OfferedCapacity, { optional: true, max: 400, description: 'Reduction periods' })
  reductions?: OfferedCapacity[];

  @InstantField({ optional: true, description: 'By default, when bidding opens' })
  returnsDeadline?: Instant;

  @InstantField({ optional: true, description: 'By default, at once' }) opensAt?: Instant;
  @InstantField() bidDeadline!: Instant;

  @FlagField({ optional: true, description: 'It clears and becomes final by itself' })
  automatic?: boolean;
}

export class CapacityUnitOutcome extends OfferedCapacity implements CapacityUnitResult {
  @WholeField() requestedMw!: number;
  @WholeField() allocatedMw!: number;

  @BidPriceField({ nullable: true, description: '€/MWh. Null where nothing was offered' })
  price!: DecimalText | null;
}

export class CapacityAuction extends CapacityCorridor {
  @TextField({ example: 'CAP-NEMO-TO-M-2027-01-1' }) id!: string;
  @ChoiceField(CAPACITY_STATUSES) status!: CapacityStatus;
  @ChoiceField(CAPACITY_PRODUCTS) product!: CapacityProduct;
  @TextField({ description: PERIOD }) period!: string;
  @InstantField() start!: Instant;
  @InstantField() end!: Instant;
  @WholeField({ nullable: true }) gate!: number | null;
  @FlagField() fallback!: boolean;
  @InstantField() announcedAt!: Instant;

  @InstantField({ nullable: true, description: 'Null where it takes no returns' })
  returnsDeadline!: Instant | null;

  @InstantField() opensAt!: Instant;
  @InstantField() bidDeadline!: Instant;
  @WholeField() contestationMinutes!: number;
  @InstantField({ nullable: true }) contestationEnds!: Instant | null;
  @BidPriceField() reservePrice!: DecimalText;

  @ListField(OfferedCapacity, { description: 'A long-term product is one unit' })
  units!: OfferedCapacity[];

  @FlagField({ description: 'The offer may change until bidding opens' }) offerFixed!: boolean;
  @ChoiceField(SOURCES) drawsOn!: Source;
  @WholeField() returnedMw!: number;
  @ListField(OfferedCapacity) reductions!: OfferedCapacity[];

  @ListField(CapacityUnitOutcome, { nullable: true, description: 'Provisional or final' })
  results!: CapacityUnitOutcome[] | null;

  @FlagField() automatic!: boolean;
  @WholeField({ nullable: true }) calendarEntry!: number | null;
  @InstantField({ nullable: true }) endedAt!: Instant | null;
  @TextField({ nullable: true, description: 'Why it was cancelled' }) endReason!: string | null;
}

export class CapacityAuctionQuery extends CorridorQuery {
  @ChoiceField(CAPACITY_PRODUCTS, { optional: true }) product?: CapacityProduct;
  @TextField({ optional: true, description: PERIOD }) period?: string;

  @ChoiceField([...CAPACITY_STATUSES, 'live'], {
    optional: true,
    description: '`live` is neither final nor cancelled',
  })
  status?: CapacityStatus | 'live';

  @InstantField({ optional: true, description: 'With delivery after this' }) from?: Instant;
  @InstantField({ optional: true, description: 'With delivery before this' }) to?: Instant;
}

export class CapacityCancellation {
  @TextField() reason!: string;

  @FlagField({
    optional: true,
    description: 'Another day-ahead auction will replace it, so no rights are curtailed',
  })
  rerun?: boolean;
}
