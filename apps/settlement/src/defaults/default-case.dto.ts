import type { DecimalText, Instant } from '#domain';
import {
  ChoiceField,
  DateField,
  DecimalField,
  FlagField,
  InstantField,
  JsonField,
} from '#platform';
import { ListField, NumberField, ObjectField, PageQuery, Stamp, TextField } from '#platform';
import { TradeTerms, WholeField } from '#platform';

export const DEFAULT_STATUSES = ['open', 'relief-proposed', 'charged', 'relieved'] as const;
export type DefaultStatus = (typeof DEFAULT_STATUSES)[number];

export class NewNote {
  @TextField({ long: true }) note!: string;
  @TextField({ optional: true, description: "Becomes the case's cause" }) cause?: string;
}

export class Note extends NewNote {
  @ObjectField(Stamp) written!: Stamp;
}

export class NewRelief {
  @TextField({ long: true, description: 'Why relief applies under the GTMA' }) reason!: string;
  @InstantField({ optional: true, description: "By default the trade's" }) start?: Instant;
  @InstantField({ optional: true }) end?: Instant;
  @NumberField({ optional: true, min: 0.001, description: 'By default the whole shortfall' })
  volumeMw?: number;
}

export class Relief {
  @TextField({ long: true }) reason!: string;
  @JsonField({ description: 'For each half hour', example: [40, 0] }) relievedMw!: number[];
  @ObjectField(Stamp) proposed!: Stamp;
}

const ONCE_KNOWN = { nullable: true, description: 'Null while some of the delivery is unknown' };

export class DefaultCase extends TradeTerms {
  @TextField() trade!: string;
  @TextField() participant!: string;
  @InstantField() openedAt!: Instant;
  @ChoiceField(DEFAULT_STATUSES) status!: DefaultStatus;
  @FlagField({ description: 'False once later nominations or a cancellation leave none' })
  hasShortfall!: boolean;

  @JsonField({ description: 'For each half hour, before relief', example: [40, 0] })
  shortfallMw!: (number | null)[];

  @FlagField({ description: 'Whether it nominated against the trade' }) breach!: boolean;
  @DecimalField(ONCE_KNOWN) charge!: DecimalText | null;
  @TextField({ nullable: true }) cause!: string | null;
  @ListField(Note, { optional: true, description: 'Staff only' }) notes?: Note[];
  @ObjectField(Relief, { optional: true, nullable: true, description: 'Staff only' })
  proposal?: Relief | null;
  @ObjectField(Relief, { nullable: true, description: 'In force' })
  relief!: Relief | null;
  @ObjectField(Stamp, { nullable: true }) decided!: Stamp | null;
}

export class ParticipantQuery extends PageQuery {
  @TextField({ optional: true }) participant?: string;
}

export class DefaultQuery extends ParticipantQuery {
  @ChoiceField(DEFAULT_STATUSES, { optional: true }) status?: DefaultStatus;
}

export class RecordQuery extends ParticipantQuery {
  @DateField({ optional: true, description: 'The UK day on which a trade starts' }) from?: string;
  @DateField({ optional: true, description: 'Included' }) to?: string;
}

/** Over the trades whose delivery is known, and that were not wholly cancelled. */
export class DeliveryRecord {
  @TextField() participant!: string;
  @WholeField() trades!: number;
  @WholeField({ description: 'Trades with a shortfall, relieved or not' }) defaults!: number;
  @DecimalField() defaultsPercent!: DecimalText;
  @WholeField({ description: 'Of the defaults, those wholly relieved' }) relieved!: number;
  @WholeField({ description: 'Trades that it nominated against' }) breaches!: number;
  @DecimalField() owedMwh!: DecimalText;
  @DecimalField({ description: 'Before relief' }) shortfallMwh!: DecimalText;
  @DecimalField() shortfallPercent!: DecimalText;
  @DecimalField() largestShortfallMwh!: DecimalText;
  @DecimalField() charges!: DecimalText;
  @InstantField({ nullable: true }) lastDefaultAt!: Instant | null;
}
