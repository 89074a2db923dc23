import { CURRENCIES, type Currency, type DecimalText } from '#domain';
import { ChoiceField, DateField, DecimalField, FractionField, JsonField } from '#platform';
import { ObjectField, TextField } from '#platform';
import type { IcfCase, IcfResult } from '#valuation';

export const ASSESSMENTS = ['default', 'partial'] as const;
export type AssessmentType = (typeof ASSESSMENTS)[number];

export class Dates {
  @DateField() start!: string;
  @DateField({ description: 'Included' }) end!: string;
}

class IcfValues {
  @DecimalField({ description: 'ICF_ap or ICF_pap. Positive where the operator pays' })
  amount!: DecimalText;

  @FractionField({ optional: true, description: "By default Nemo Link's 0.0388" })
  odr?: DecimalText;
  @ObjectField(Dates) settlement!: Dates;
}

export class ProvisionalIcf extends IcfValues {
  @TextField({ example: 'NEMO' }) interconnector!: string;
  @ChoiceField(ASSESSMENTS) assessment!: AssessmentType;
  @ChoiceField(CURRENCIES) currency!: Currency;
  @ObjectField(Dates, { description: 'Its end names the assessment' }) measurement!: Dates;
}

/** The actual values. */
export class FinalIcf extends IcfValues {
  @ObjectField(Dates, { optional: true, description: 'By default as before' }) measurement?: Dates;
  @ObjectField(Dates) reconciliation!: Dates;
}

export class IcfValuation {
  @TextField() statement!: string;
  @TextField({ description: "The statement's" }) status!: string;
  @JsonField() case!: IcfCase;
  @JsonField({ description: 'With its working' }) result!: IcfResult;
}

export class IcfAssessment {
  @TextField({ example: 'NEMO-2023-12-31' }) id!: string;
  @TextField() interconnector!: string;
  @ChoiceField(ASSESSMENTS) assessment!: AssessmentType;
  @ChoiceField(CURRENCIES) currency!: Currency;
  @ObjectField(IcfValuation) provisional!: IcfValuation;
  @ObjectField(IcfValuation, { nullable: true }) final!: IcfValuation | null;
}
