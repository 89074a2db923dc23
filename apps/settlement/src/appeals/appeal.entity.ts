import { Entity } from 'typeorm';
import type { DecimalText } from '#domain';
import { Stored, StoredPosition, type Stamp } from '#platform';
import type { Decision } from '../manual-lines/manual-line.dto';
import type { AppealStatus } from './appeal.dto';

@Entity({ schema: 'settlement', name: 'appeals' })
export class AppealRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') trade!: string;
  @Stored('text') participant!: string;
  @Stored('text') obviousError!: string;
  @Stored('text') seriousConsequences!: string;
  @Stored('text') status!: AppealStatus;
  @Stored('numeric') tradedPrice!: DecimalText;
  /** From the stack, or where that has none, from the approver. */
  @Stored('numeric', { nullable: true }) nextBestPrice!: DecimalText | null;
  @Stored('numeric', { nullable: true }) correctedPrice!: DecimalText | null;
  @Stored('json') made!: Stamp;
  @Stored('json', { nullable: true }) decided!: Decision | null;
}
