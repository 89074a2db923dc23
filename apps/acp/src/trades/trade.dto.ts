import { ApiProperty } from '@nestjs/swagger';
import type { DecimalText, Instant } from '#domain';
import { ChoiceField, DecimalField, FlagField, InstantField, PageQuery } from '#platform';
import { TextField, TradeTerms } from '#platform';
import { TRADE_STATUSES, type TradeStatus } from './trade.entity';

function HalfHourlyMw(meaning: string, nullable = false): PropertyDecorator {
  const description = `For each half hour. ${meaning}`;
  return ApiProperty({ type: 'array', items: { type: 'number', nullable }, description });
}

export class TradeQuery extends PageQuery {
  @TextField({ optional: true }) auction?: string;
  @TextField({ optional: true }) participant?: string;
  @ChoiceField(TRADE_STATUSES, { optional: true }) status?: TradeStatus;
}

export class Trade extends TradeTerms {
  @TextField() id!: string;
  @TextField({ example: 'ACME-1:3', description: 'Whose, and its place in the set' }) bid!: string;
  @TextField() participant!: string;
  @DecimalField() defaultPrice!: DecimalText;
  @FlagField() test!: boolean;

  @TextField({ nullable: true, description: 'The trade to which this is the alternative' })
  replaces!: string | null;

  @ChoiceField(TRADE_STATUSES) status!: TradeStatus;
  @HalfHourlyMw('Cancelled so far') cancelledMw!: number[];

  @HalfHourlyMw("Null until the day's nominations are complete", true)
  deliveredMw!: (number | null)[];

  @HalfHourlyMw('Nominated against the trade after it was scheduled') breachMw!: number[];
  @InstantField() formedAt!: Instant;

  @InstantField({ nullable: true, description: 'When its current volumes were accepted' })
  notifiedAt!: Instant | null;

  @InstantField({ nullable: true, description: 'Its latest cancellation, in whole or part' })
  cancelledAt!: Instant | null;

  @InstantField({ nullable: true, description: 'The latest change to `deliveredMw`' })
  assessedAt!: Instant | null;

  @InstantField({ nullable: true }) settledAt!: Instant | null;
}
