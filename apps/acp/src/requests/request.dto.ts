import { MAX_VOLUME_MW, type Instant } from '#domain';
import { ChoiceField, FlagField, InstantField, ObjectField, PageQuery, Stamp } from '#platform';
import { TextField, WholeField } from '#platform';

const REQUEST_TYPES = ['problem', 'alternative', 'cancellation'] as const;
export type RequestType = (typeof REQUEST_TYPES)[number];
const PARTIES = ['counterparty', 'operator'] as const;
export type Party = (typeof PARTIES)[number];
const REQUEST_STATUSES = ['open', 'granted', 'refused'] as const;
export type RequestStatus = (typeof REQUEST_STATUSES)[number];

export class OfferedAlternative {
  @TextField({ optional: true, description: "By default the trade's" }) interconnector?: string;
  @InstantField({ optional: true, description: "By default the part's" }) start?: Instant;
  @InstantField({ optional: true, description: 'By default as long as the part' }) end?: Instant;
}

export class NewRequest {
  @ChoiceField(REQUEST_TYPES) type!: RequestType;
  @TextField({ long: true }) reason!: string;
  @InstantField({ optional: true, description: "By default the trade's" }) start?: Instant;
  @InstantField({ optional: true, description: "By default the trade's" }) end?: Instant;

  @WholeField({
    optional: true,
    min: 1,
    max: MAX_VOLUME_MW,
    description: 'By default all that is left',
  })
  volumeMw?: number;

  @ObjectField(OfferedAlternative, { optional: true }) alternative?: OfferedAlternative;
}

export class RequestGrant {
  @TextField({ optional: true }) reason?: string;
}

export class RequestRefusal {
  @TextField() reason!: string;
}

export class NewFailureSummary {
  @TextField({ long: true }) summary!: string;
  @TextField({ long: true, description: 'What prevents it from happening again' }) remedy!: string;
}

export class FailureSummary extends NewFailureSummary {
  @ObjectField(Stamp) given!: Stamp;
}

export class RequestDecision extends Stamp {
  @TextField({ nullable: true }) reason!: string | null;
}

export class Alternative {
  @TextField() interconnector!: string;
  @InstantField() start!: Instant;
  @InstantField() end!: Instant;
}

export class TradeRequest {
  @WholeField() id!: number;
  @TextField() trade!: string;
  @TextField() auction!: string;
  @TextField() participant!: string;
  @ChoiceField(REQUEST_TYPES) type!: RequestType;
  @ChoiceField(PARTIES) from!: Party;
  @TextField() reason!: string;
  @InstantField() start!: Instant;
  @InstantField() end!: Instant;
  @WholeField() volumeMw!: number;
  @ObjectField(Alternative, { nullable: true }) alternative!: Alternative | null;
  @ObjectField(Stamp) made!: Stamp;
  @ChoiceField(REQUEST_STATUSES) status!: RequestStatus;
  @ObjectField(RequestDecision, { nullable: true }) decision!: RequestDecision | null;

  @TextField({ nullable: true, description: 'The trade that a granted alternative formed' })
  formedTrade!: string | null;

  @FlagField() failureSummaryAwaited!: boolean;
  @ObjectField(FailureSummary, { nullable: true }) failureSummary!: FailureSummary | null;
}

export class RequestQuery extends PageQuery {
  @TextField({ optional: true }) trade?: string;
  @TextField({ optional: true }) participant?: string;
  @ChoiceField(REQUEST_STATUSES, { optional: true }) status?: RequestStatus;
  @ChoiceField(['failure-summary'], { optional: true }) awaiting?: 'failure-summary';
}
