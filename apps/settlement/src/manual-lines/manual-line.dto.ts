import {
  CURRENCIES,
  type Currency,
  type DecimalText,
  type Month,
  type Organisation,
} from '#domain';
import { ChoiceField, MoneyField, MonthField, ObjectField, Stamp, TextField } from '#platform';
import { WholeField } from '#platform';
import { MonthQuery } from '../statements/statement.dto';

export const MANUAL_LINE_STATUSES = ['proposed', 'approved', 'rejected'] as const;
export type ManualLineStatus = (typeof MANUAL_LINE_STATUSES)[number];

export class NewManualLine {
  @TextField({ example: 'owner:NEMO', description: 'Or a participant' }) party!: Organisation;

  @TextField({ optional: true, description: "By default `operator`. A link's owner, for capacity" })
  issuer?: Organisation;

  @MonthField() month!: Month;
  @ChoiceField(CURRENCIES) currency!: Currency;
  @MoneyField({ description: 'Positive where the issuer pays' }) amount!: DecimalText;
  @TextField({ description: 'As the invoice is to show it' }) description!: string;
  @TextField({ long: true }) evidence!: string;

  @WholeField({
    optional: true,
    nullable: true,
    min: 1,
    max: 2 ** 31 - 1,
    description: 'The refused cancellation whose imbalance cost it is',
  })
  request?: number | null;
}

export class Decision extends Stamp {
  @TextField({ optional: true }) reason?: string;
}

export class ManualLine extends NewManualLine {
  @WholeField() id!: number;
  @ChoiceField(MANUAL_LINE_STATUSES) status!: ManualLineStatus;
  @ObjectField(Stamp) proposed!: Stamp;
  @ObjectField(Decision, { nullable: true }) decided!: Decision | null;
}

export class ManualLineQuery extends MonthQuery {
  @ChoiceField(MANUAL_LINE_STATUSES, { optional: true }) status?: ManualLineStatus;
}
