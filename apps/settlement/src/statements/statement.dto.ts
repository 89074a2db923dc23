import { CURRENCIES, FLOW_DIRECTIONS, STAGES, type Month } from '#domain';
import type { Currency, DecimalText, FlowDirection, Instant, Organisation, Stage } from '#domain';
import { ChoiceField, DecimalField, FlagField, InstantField, JsonField } from '#platform';
import { ListField, NumberField, ObjectField, PageQuery, Stamp, TextField } from '#platform';
import { MonthField, TextListField, WholeField } from '#platform';
import { CAPACITY_TYPES, type CapacityType, type InvoiceDates } from '#valuation';

export const STATEMENT_KINDS = ['ntc', 'icf', 'trades', 'capacity'] as const;
export type StatementKind = (typeof STATEMENT_KINDS)[number];

export const STATEMENT_STATUSES = [
  'preliminary',
  'reviewed',
  'approved',
  'invoiced',
  'superseded',
  'withdrawn',
] as const;
export type StatementStatus = (typeof STATEMENT_STATUSES)[number];

/** Each has its own VAT treatment. */
export const LINE_TYPES = [
  'ntc',
  'case-by-case',
  'icf',
  'trades',
  'imbalance',
  'capacity',
  'curtailment',
] as const;
export type LineType = (typeof LINE_TYPES)[number];

export type Totals = Record<Currency, DecimalText>;

export class LineSource {
  @TextField({ example: 'day-ahead-prices' }) input!: string;
  @JsonField({ example: [12] }) imports!: number[];
  @JsonField({ example: [] }) declarations!: number[];

  @TextListField({ optional: true, description: "The platform's own auctions and days of rights" })
  recorded?: string[];
}

export class StatementEvidence {
  @JsonField({ description: 'A list, for a statement of trades' }) case!: object;
  @JsonField() result!: object;
}

const OPTIONAL = { optional: true };

export class NewLine {
  @ChoiceField(LINE_TYPES) type!: LineType;
  @TextField({ description: 'The item of the invoice that it is summed into' }) item!: string;
  @ChoiceField(CURRENCIES, { nullable: true }) currency!: Currency | null;

  @DecimalField({ nullable: true, description: 'Positive where the issuer pays. Null if blocked' })
  amount!: DecimalText | null;

  @TextListField({ ...OPTIONAL, description: 'What blocks it' }) missing?: string[];
  @InstantField(OPTIONAL) start?: Instant;
  @InstantField(OPTIONAL) end?: Instant;
  @ChoiceField(FLOW_DIRECTIONS, OPTIONAL) direction?: FlowDirection;
  @ChoiceField(STAGES, OPTIONAL) stage?: Stage;
  @WholeField(OPTIONAL) gate?: number;
  @ChoiceField(CAPACITY_TYPES, OPTIONAL) capacity?: CapacityType;
  @TextField({ ...OPTIONAL, example: '2.2' }) method?: string;
  @NumberField(OPTIONAL) restrictedMw?: number;
  @NumberField(OPTIONAL) nesoMw?: number;
  @TextField(OPTIONAL) trade?: string;
  @TextField(OPTIONAL) interconnector?: string;
  @WholeField({ ...OPTIONAL, description: 'As traded, or of rights' }) volumeMw?: number;
  @NumberField({ ...OPTIONAL, description: 'For which rights are paid' }) minutes?: number;
  @DecimalField({ ...OPTIONAL, description: 'Before the monthly cap' }) uncapped?: DecimalText;
  @DecimalField(OPTIONAL) energyMwh?: DecimalText;
  @DecimalField(OPTIONAL) price?: DecimalText;
  @WholeField({ ...OPTIONAL, description: 'Whose imbalance cost it is' }) request?: number;
  @ObjectField(StatementEvidence, OPTIONAL) evidence?: StatementEvidence;
  @TextField({ ...OPTIONAL, description: 'Its dispute, manual line or auction' })
  reference?: string;

  @JsonField({ ...OPTIONAL, description: 'Capability, TEC, both limits and the allocation' })
  picture?: Partial<Record<string, number | null>>;

  @JsonField({ ...OPTIONAL, description: 'The clause, formula, calculation and inputs' })
  working?: { clause: string; formula: string; calculation: string };

  @ListField(LineSource, OPTIONAL) sources?: LineSource[];
}

export class StatementLine extends NewLine {
  @WholeField() number!: number;
}

export class StatementItem {
  @ChoiceField(LINE_TYPES) type!: LineType;
  @TextField() description!: string;
  @ChoiceField(CURRENCIES) currency!: Currency;
  @DecimalField() amount!: DecimalText;
}

export class Steps {
  @ObjectField(Stamp) prepared!: Stamp;
  @ObjectField(Stamp, OPTIONAL) reviewed?: Stamp;
  @ObjectField(Stamp, OPTIONAL) approved?: Stamp;
  @ObjectField(Stamp, OPTIONAL) invoiced?: Stamp;
}

export class CitedImport {
  @WholeField() id!: number;
  @TextField() name!: string;
  @TextField() kind!: string;
  @TextField() sha256!: string;
}

export class StatementContent {
  @TextField() subject!: string;
  @FlagField({ description: 'From before payments start, so never invoiced' }) shadow!: boolean;
  @TextListField({ description: 'What blocks it, besides lines' }) holds!: string[];
  @JsonField({ nullable: true, description: '{statement, invoice, payment}' })
  due!: InvoiceDates | null;
  @JsonField({ description: 'Of the lines that are not blocked' }) totals!: Totals;
  @ListField(StatementItem) items!: StatementItem[];
  @WholeField() lineCount!: number;
  @WholeField() blockedLines!: number;
  @TextListField() notes!: string[];
  @JsonField({ description: 'The agreement or assessment behind it' }) basis!: object;
  @ListField(CitedImport, { description: 'Those that its lines cite' }) imports!: CitedImport[];
}

export class Statement extends StatementContent {
  @TextField({ example: 'ntc-NEMO-2027-01-r1' }) id!: string;
  @TextField({ description: 'Shared by its revisions' }) account!: string;
  @WholeField() revision!: number;
  @ChoiceField(STATEMENT_KINDS) kind!: StatementKind;
  @TextField({ example: 'operator' }) issuer!: Organisation;
  @TextField({ example: 'owner:NEMO' }) party!: Organisation;
  @TextField({ example: '2027-01' }) period!: string;
  @ChoiceField(STATEMENT_STATUSES) status!: StatementStatus;
  @FlagField() blocked!: boolean;
  @ObjectField(Steps) steps!: Steps;
}

export class StatementQuery extends PageQuery {
  @TextField({ ...OPTIONAL, example: 'operator' }) issuer?: Organisation;
  @ChoiceField(STATEMENT_KINDS, OPTIONAL) kind?: StatementKind;
  @TextField({ ...OPTIONAL, example: 'owner:NEMO' }) party?: Organisation;
  @TextField({ ...OPTIONAL, example: '2027-01' }) period?: string;
  @ChoiceField(STATEMENT_STATUSES, OPTIONAL) status?: StatementStatus;
}

export class MonthQuery extends PageQuery {
  @TextField({ ...OPTIONAL, example: 'owner:NEMO' }) party?: Organisation;
  @MonthField(OPTIONAL) month?: Month;
}
