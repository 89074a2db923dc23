import { Entity } from 'typeorm';
import type { Currency } from '#domain';
import { Stored, StoredPosition } from '#platform';
import type { AssessmentType } from './icf.dto';

/** One revenue assessment. Its values are in the evidence of its two statements. */
@Entity({ schema: 'settlement', name: 'icf_assessments' })
export class IcfRecord {
  @Stored('text', { primary: true }) id!: string;
  @StoredPosition() position!: number;
  @Stored('text') interconnector!: string;
  @Stored('text') assessment!: AssessmentType;
  @Stored('text') currency!: Currency;
}
