import { FLOW_DIRECTIONS, TIMEFRAMES } from '#domain';
import type { DecimalText, FlowDirection, Instant, Timeframe } from '#domain';
import { ChoiceField, DateField, DecimalField, InstantField, ObjectField } from '#platform';
import { TextField, WholeField } from '#platform';
import { DirectedInterval } from '../days/day.dto';
import { HolderListQuery, HolderWindowQuery } from '../scope';
import { ACCOUNTS, MOVEMENT_KINDS, type Account, type MovementKind } from './movement';

const ROWS_BY = ['interval', 'time-unit'] as const;

export class RightsQuery extends HolderWindowQuery {
  @ChoiceField(TIMEFRAMES, { optional: true, description: 'By default all, added up' })
  timeframe?: Timeframe;

  @ChoiceField(ROWS_BY, { optional: true, description: 'By default time-unit for a day' })
  by?: (typeof ROWS_BY)[number];
}

export class RightsHolding extends DirectedInterval {
  @TextField() participant!: string;
  @WholeField() boughtMw!: number;
  @WholeField() transferredInMw!: number;
  @WholeField() transferredOutMw!: number;
  @WholeField({ description: 'Resold, or waiting for their auction' }) returnedMw!: number;
  @WholeField() curtailedMw!: number;
  @WholeField({ description: 'At gates that have closed, after curtailment' }) nominatedMw!: number;
  @WholeField({ description: 'Left unnominated at their gate' }) lapsedMw!: number;
  @WholeField({ description: 'Still to be used' }) openMw!: number;
}

export class LedgerQuery extends HolderListQuery {
  @ChoiceField(FLOW_DIRECTIONS, { optional: true }) direction?: FlowDirection;
  @ChoiceField(MOVEMENT_KINDS, { optional: true }) kind?: MovementKind;
  @DateField({ optional: true, description: 'A CET day of delivery' }) day?: string;
}

class LedgerPlace {
  @TextField({ nullable: true, description: 'Null for the link' }) holder!: string | null;
  @ChoiceField(ACCOUNTS) account!: Account;
}

export class LedgerMovement extends DirectedInterval {
  @WholeField() id!: number;
  @TextField() interconnector!: string;
  @ChoiceField(MOVEMENT_KINDS) kind!: MovementKind;
  @TextField({ description: 'The auction, transfer, gate or curtailment' }) reference!: string;
  @ChoiceField(TIMEFRAMES) timeframe!: Timeframe;
  @TextField({ description: 'Where these MW were bought' }) auction!: string;
  @DecimalField({ description: "That auction's, in EUR/MWh" }) price!: DecimalText;
  @ObjectField(LedgerPlace) source!: LedgerPlace;
  @ObjectField(LedgerPlace) target!: LedgerPlace;
  @WholeField() volumeMw!: number;
  @InstantField() madeAt!: Instant;
}
