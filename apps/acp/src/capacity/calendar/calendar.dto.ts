import { CAPACITY_PRODUCTS, type CapacityProduct, type Instant } from '#domain';
import { ChoiceField, InstantField, ObjectField, TextField, WholeField } from '#platform';
import { CapacityCorridor, CapacityProductTerms, CorridorQuery } from '../auctions/auction.dto';

const CLOCK_TIME = {
  test: (text: string) => /^([01]\d|2[0-3]):[0-5]\d$/.test(text),
  expected: 'a time such as "09:30"',
};

export class CalendarTime {
  @WholeField({ min: 0, max: 400, description: "Before the period's first day" })
  daysBefore!: number;

  @TextField({ format: CLOCK_TIME, example: '09:30', description: 'CET' }) time!: string;
}

export class RecurringAuction extends CapacityProductTerms {
  @ObjectField(CalendarTime, { optional: true, description: 'Returns run from it to the opening' })
  announces?: CalendarTime;

  @ObjectField(CalendarTime) opens!: CalendarTime;
  @ObjectField(CalendarTime) closes!: CalendarTime;
}

export class RecurringAuctionEntry extends RecurringAuction {
  @WholeField() id!: number;
  @TextField() nextPeriod!: string;
  @TextField({ nullable: true, description: 'Why the next cannot be announced' })
  blockedBy!: string | null;
}

export class UpcomingAuction extends CapacityCorridor {
  @WholeField() entry!: number;
  @ChoiceField(CAPACITY_PRODUCTS) product!: CapacityProduct;
  @WholeField({ nullable: true }) gate!: number | null;
  @TextField() period!: string;
  @InstantField() announcesAt!: Instant;
  @InstantField() opensAt!: Instant;
  @InstantField() bidDeadline!: Instant;
}

export class UpcomingQuery extends CorridorQuery {
  @WholeField({ optional: true, min: 1, max: 400, description: 'How far ahead. By default 31' })
  days?: number;
}
