import { FLOW_DIRECTIONS, isDate, type FlowDirection, type Instant } from '#domain';
import { ChoiceField, FlagField, InstantField, JsonField, ObjectField, PageQuery } from '#platform';
import { Stamp, TextField, TextListField, WholeField, type TextFormat } from '#platform';

/** The sources in which no row can mean that there was nothing to report. */
export const SPARSE_SOURCES = [
  'neso-limits',
  'remote-limits',
  'outages',
  'tec-reductions',
  'long-term-results',
  'intraday-results',
  'nominations',
] as const;
export type SparseSource = (typeof SPARSE_SOURCES)[number];

const SOURCE: TextFormat = {
  test: (text) => SPARSE_SOURCES.some((source) => source === text),
  expected: `one of: ${SPARSE_SOURCES.join(', ')}`,
};
export const DATE: TextFormat = { test: isDate, expected: 'a date such as "2027-01-14"' };

export class Scope {
  @TextField({ example: 'NEMO' }) interconnector!: string;
  @InstantField() start!: Instant;
  @InstantField() end!: Instant;
}

export class SourceCompleteness extends Scope {
  @TextListField({ min: 1, format: SOURCE, example: SPARSE_SOURCES }) sources!: SparseSource[];
}

class ScopedFinding extends Scope {
  @ChoiceField(FLOW_DIRECTIONS, { optional: true, description: 'By default both' })
  direction?: FlowDirection;

  @TextField() reason!: string;
}

export class LimitDecision extends ScopedFinding {
  @FlagField({ description: "Whether NESO's values with a blank reason are limits of its own" })
  restriction!: boolean;
}

export class AgreedDays extends ScopedFinding {
  @TextListField({ min: 1, max: 31, format: DATE, description: 'CET days, after the interval' })
  days!: string[];
}

export interface Declarations {
  completeness: SourceCompleteness;
  'limit-decision': LimitDecision;
  'agreed-days': AgreedDays;
}

export type DeclarationType = keyof Declarations;

export class Declaration extends Scope {
  @WholeField() id!: number;
  @ChoiceField(['completeness', 'limit-decision', 'agreed-days']) type!: DeclarationType;
  @JsonField({ description: 'The rest of what was sent' }) terms!: object;
  @ObjectField(Stamp) made!: Stamp;
  @ObjectField(Stamp, { nullable: true }) withdrawn!: Stamp | null;
}

export class LinkQuery extends PageQuery {
  @TextField({ optional: true }) interconnector?: string;
}
