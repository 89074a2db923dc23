import { Entity, type EntityManager } from 'typeorm';
import type { Currency, DecimalText, Month } from '#domain';
import { Stored, StoredPosition, type Stamp } from '#platform';
import type { NewLine } from '../statements/statement.dto';
import type { Decision, ManualLineStatus } from './manual-line.dto';

/** A cost outside the capacity auctions, considered case by case (NTC methodology, principle B). */
@Entity({ schema: 'settlement', name: 'manual_lines' })
export class ManualLineRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') interconnector!: string;
  @Stored('text') month!: Month;
  @Stored('text') currency!: Currency;
  @Stored('numeric') amount!: DecimalText;
  @Stored('text') description!: string;
  @Stored('text') evidence!: string;
  @Stored('text') status!: ManualLineStatus;
  @Stored('json') proposed!: Stamp;
  @Stored('json', { nullable: true }) decided!: Decision | null;
}

export async function manualLinesOf(
  manager: EntityManager,
  interconnector: string,
  month: Month,
): Promise<NewLine[]> {
  const approved = await manager.find(ManualLineRecord, {
    where: { interconnector, month, status: 'approved' },
    order: { position: 'ASC' },
  });
  return approved.map(({ position, description, currency, amount, evidence }) => ({
    type: 'case-by-case',
    item: description,
    reference: `manual line ${position}`,
    currency,
    amount,
    working: {
      clause: 'NTC methodology, principle B',
      formula: 'as approved',
      calculation: evidence,
    },
  }));
}
