import { CLAIM_REASONS, FLOW_DIRECTIONS, PRICE_BASES, TIMEFRAMES } from '#domain';
import type { ClaimReason, DecimalText, FlowDirection, Instant } from '#domain';
import type { PriceBasis, Timeframe } from '#domain';
import { ChoiceField, DateField, DecimalField, FlagField, InstantField } from '#platform';
import { ListField, ObjectField, PageQuery, Stamp, TextField, WholeField } from '#platform';

const GATE_STATUSES = ['open', 'closed', 'cancelled'] as const;

export class RightsInterval {
  @InstantField() start!: Instant;
  @InstantField() end!: Instant;
}

export class DirectedInterval extends RightsInterval {
  @ChoiceField(FLOW_DIRECTIONS) direction!: FlowDirection;
}

class GateCancelled extends Stamp {
  @TextField() reason!: string;
}

/** The interval is the delivery that the gate is for. */
export class NominationGate extends RightsInterval {
  @DateField() day!: string;
  @TextField({ example: 'intraday-2' }) gate!: string;
  @ChoiceField(TIMEFRAMES) timeframe!: Timeframe;
  @InstantField() transferDeadline!: Instant;
  @InstantField() closesAt!: Instant;
  @ChoiceField(GATE_STATUSES) status!: (typeof GATE_STATUSES)[number];
  @ObjectField(GateCancelled, { nullable: true }) cancelled!: GateCancelled | null;
}

class DayPricing {
  @ChoiceField(FLOW_DIRECTIONS) direction!: FlowDirection;
  @ChoiceField(PRICE_BASES) basis!: PriceBasis;
}

export class LinkDay extends RightsInterval {
  @TextField() interconnector!: string;
  @DateField() day!: string;
  @WholeField() timeUnitMinutes!: number;
  @InstantField() firmnessDeadline!: Instant;
  @ListField(NominationGate) gates!: NominationGate[];
  @FlagField() couplingFailed!: boolean;
  @ListField(DayPricing) pricing!: DayPricing[];
  @FlagField({ description: 'Whether its last gate has closed' }) complete!: boolean;
}

export class GateCancellation {
  @TextField({ example: 'The nomination platform is down' }) reason!: string;
}

export class CouplingFailure {
  @FlagField({
    optional: true,
    description: 'No auction will be held in a direction that has none',
  })
  fallbackCancelled?: boolean;
}

export class DayClaimQuery extends PageQuery {
  @TextField({ optional: true }) participant?: string;
}

export class DayClaim extends DirectedInterval {
  @TextField() interconnector!: string;
  @TextField() participant!: string;
  @ChoiceField(CLAIM_REASONS) reason!: ClaimReason;
  @ChoiceField(PRICE_BASES) basis!: PriceBasis;
  @WholeField() volumeMw!: number;
  @WholeField() minutes!: number;
  @DecimalField() originalPrice!: DecimalText;
}
