import { DIRECTIONS, MAX_VOLUME_MW } from '#domain';
import type { DecimalText, Direction, Instant, Limit } from '#domain';
import { ChoiceField, DecimalField, FlagField, InstantField, JsonField } from '#platform';
import { ListField, NumberField, ObjectField, PageQuery, TextField } from '#platform';
import { TextListField, WholeField } from '#platform';
import { AUCTION_STATUSES, type AuctionStatus } from './lifecycle';

const MAX_LOTS = 100;
const MAX_LIMITS = 500;
export const MAX_WINDOW_MINUTES = 366 * 24 * 60;

const VOLUME = { min: 0, max: MAX_VOLUME_MW };
const PRIORITY = {
  optional: true,
  nullable: true,
  min: -1_000_000,
  max: 1_000_000,
  description: "The lowest clears first. By default the lot's number. Staff only",
};
const RESERVE = {
  optional: true,
  nullable: true,
  description: 'The worst price that is accepted. Staff only',
};

/** Where and when power flows. */
export class Delivery {
  @TextListField({ min: 1, example: ['IFA1', 'BN'] }) interconnectors!: string[];
  @InstantField({ example: '2035-01-14T17:00:00Z' }) start!: Instant;
  @InstantField({ example: '2035-01-14T18:00:00Z' }) end!: Instant;
}

class FlowLimit extends Delivery implements Limit {
  @ChoiceField(DIRECTIONS) direction!: Direction;
  @NumberField({ ...VOLUME, example: 250 }) maxMw!: number;
}

class RequiredLot extends Delivery {
  @ChoiceField(DIRECTIONS, { description: "The operator's side" }) direction!: Direction;
  @WholeField({ ...VOLUME, example: 300 }) volumeMw!: number;
  @DecimalField() defaultPrice!: DecimalText;
}

class NewLot extends RequiredLot {
  @WholeField(PRIORITY) priority?: number | null;
  @DecimalField(RESERVE) reservePrice?: DecimalText | null;
}

export class Requirement {
  @InstantField({ optional: true, description: 'By default the earliest allowed' })
  bidDeadline?: Instant;

  @NumberField({ optional: true, max: MAX_WINDOW_MINUTES, min: 0 }) windowMinutes?: number;
  @TextField({ optional: true }) shortWindowReason?: string;
  @InstantField({ optional: true }) gateClosure?: Instant;
  @FlagField({ optional: true }) test?: boolean;

  @TextField({ optional: true, description: 'Opens it in email fallback. Participants are told' })
  fallbackReason?: string;

  @ListField(NewLot, { min: 1, max: MAX_LOTS }) lots!: NewLot[];
  @ListField(FlowLimit, { optional: true, max: MAX_LIMITS }) limits?: FlowLimit[];
}

export class Explained {
  @TextField({ optional: true }) reason?: string;
}

export class LotChange extends Explained {
  @WholeField({ ...VOLUME, optional: true }) volumeMw?: number;
  @WholeField(PRIORITY) priority?: number | null;
  @DecimalField(RESERVE) reservePrice?: DecimalText | null;
}

export class LimitsChange extends Explained {
  @ListField(FlowLimit, { max: MAX_LIMITS }) limits!: FlowLimit[];
}

export class Extension extends Explained {
  @InstantField() bidDeadline!: Instant;
}

export class Cancellation {
  @TextField() reason!: string;
}

export class AuctionQuery extends PageQuery {
  @ChoiceField(AUCTION_STATUSES, { optional: true }) status?: AuctionStatus;
}

const AT_CLOSE = { optional: true, description: 'Once closed' };
const PRICE_AT_CLOSE = { ...AT_CLOSE, nullable: true };

export class PublicLot extends RequiredLot {
  @TextField() id!: string;
  @WholeField() number!: number;
  @WholeField(AT_CLOSE) clearedMw?: number;
  @WholeField(AT_CLOSE) totalBidMw?: number;
  @DecimalField(PRICE_AT_CLOSE) bestPrice?: DecimalText | null;
  @DecimalField(PRICE_AT_CLOSE) clearingPrice?: DecimalText | null;
  @DecimalField(PRICE_AT_CLOSE) vwaPrice?: DecimalText | null;
  @JsonField({ ...AT_CLOSE, example: { BN: 150 } }) volumesMw?: Record<string, number>;
}

export class AuctionLot extends PublicLot {
  @WholeField() openingVolumeMw!: number;
  @WholeField({ description: 'The most that a bid for it may be' }) largestVolumeMw!: number;
  @WholeField(PRIORITY) priority?: number | null;
  @DecimalField(RESERVE) reservePrice?: DecimalText | null;
}

class AuctionFallback {
  @TextField() reason!: string;
  @InstantField() startedAt!: Instant;
  @InstantField({ nullable: true }) restoredAt!: Instant | null;

  @InstantField({ nullable: true, description: 'Set once it has returned to the platform' })
  emailUntil!: Instant | null;

  @FlagField({ description: 'It was run with `tieline fallback`, and imported' }) offline!: boolean;
}

const STAFF_ONLY = { optional: true, description: 'Staff only' };

export class Auction {
  @TextField({ example: '2027_01_14-11_04' }) id!: string;
  @ChoiceField(AUCTION_STATUSES) status!: AuctionStatus;
  @FlagField() test!: boolean;
  @InstantField() openedAt!: Instant;
  @InstantField() bidDeadline!: Instant;
  @InstantField({ nullable: true }) gateClosure!: Instant | null;
  @InstantField({ nullable: true }) resultsDueAt!: Instant | null;
  @InstantField() withdrawalOpensAt!: Instant;
  @InstantField({ nullable: true }) endedAt!: Instant | null;
  @TextField({ optional: true }) cancelReason?: string;
  @ObjectField(AuctionFallback, { optional: true }) fallback?: AuctionFallback;
  @TextField() seedHash!: string;
  @TextField(AT_CLOSE) seed?: string;
  @ListField(AuctionLot) lots!: AuctionLot[];
  @ListField(FlowLimit, STAFF_ONLY) limits?: FlowLimit[];
  @TextField(STAFF_ONLY) shortWindowReason?: string;
  @TextField(STAFF_ONLY) closeReason?: string;
  @TextListField(STAFF_ONLY) warnings?: string[];
}
