import { CURRENCIES, FLOW_DIRECTIONS } from '#domain';
import type { Currency, DecimalText, FlowDirection, Instant, Month, Organisation } from '#domain';
import { ChoiceField, InstantField, ListField, MoneyField, MonthField } from '#platform';
import { ObjectField, Stamp, TextField, WholeField } from '#platform';
import { MonthQuery, STATEMENT_KINDS, type StatementKind } from '../statements/statement.dto';

export const DISPUTE_STATUSES = ['open', 'assessed', 'upheld', 'rejected'] as const;
export type DisputeStatus = (typeof DISPUTE_STATUSES)[number];

/** Periods of an NTC or capacity statement, or a trade of a trade statement. */
export class Claim {
  @InstantField({ optional: true, description: 'Of one period, or of several in a row' })
  start?: Instant;
  @InstantField({ optional: true }) end?: Instant;
  @ChoiceField(FLOW_DIRECTIONS, { optional: true }) direction?: FlowDirection;
  @TextField({ optional: true }) trade?: string;
  @TextField() reason!: string;
  @TextField({ long: true, description: 'Files can be added afterwards' }) evidence!: string;
}

export class Override {
  @InstantField({ optional: true, description: 'Of one of the disputed periods' }) start?: Instant;
  @ChoiceField(CURRENCIES) currency!: Currency;

  @MoneyField({
    description: "In place of the period's or trade's calculated total in that currency",
  })
  amount!: DecimalText;
}

export class NewAssessment {
  @TextField({ long: true }) assessment!: string;

  @ListField(Override, { max: 6000, description: 'None, to propose that it be rejected' })
  overrides!: Override[];
}

export class Assessment extends NewAssessment {
  @WholeField({ optional: true, description: 'The length of each period' }) unitMinutes?: number;
  @ObjectField(Stamp) written!: Stamp;
}

class DisputeFile {
  @WholeField() id!: number;
  @TextField() name!: string;
  @TextField() sha256!: string;
  @ObjectField(Stamp) sent!: Stamp;
}

export class Dispute extends Claim {
  @WholeField() id!: number;
  @TextField() statement!: string;
  @ChoiceField(STATEMENT_KINDS) kind!: StatementKind;
  @TextField({ example: 'operator' }) issuer!: Organisation;
  @TextField({ example: 'owner:NEMO' }) party!: Organisation;
  @MonthField() month!: Month;
  @ChoiceField(DISPUTE_STATUSES) status!: DisputeStatus;
  @ObjectField(Stamp) raised!: Stamp;
  @ListField(DisputeFile) files!: DisputeFile[];

  @ObjectField(Assessment, { nullable: true, description: 'Shown to the party once decided' })
  assessment!: Assessment | null;

  @ObjectField(Stamp, { nullable: true }) decided!: Stamp | null;
}

export class DisputeQuery extends MonthQuery {
  @ChoiceField(DISPUTE_STATUSES, { optional: true }) status?: DisputeStatus;
}
