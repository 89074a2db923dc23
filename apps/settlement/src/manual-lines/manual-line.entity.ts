import { Entity, type EntityManager } from 'typeorm';
import type { Currency, DecimalText, Month, Organisation } from '#domain';
import { Stored, StoredPosition, type Stamp } from '#platform';
import type { PartyMonth } from '../statements/monthly-runs';
import type { NewLine, StatementKind } from '../statements/statement.dto';
import type { Decision, ManualLineStatus } from './manual-line.dto';

/** A cost that no formula gives, which one person proposes and another approves. */
@Entity({ schema: 'settlement', name: 'manual_lines' })
export class ManualLineRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') kind!: StatementKind;
  @Stored('text') issuer!: Organisation;
  @Stored('text') party!: Organisation;
  @Stored('text') month!: Month;
  @Stored('integer', { nullable: true }) request!: number | null;
  @Stored('text') currency!: Currency;
  @Stored('numeric') amount!: DecimalText;
  @Stored('text') description!: string;
  @Stored('text') evidence!: string;
  @Stored('text') status!: ManualLineStatus;
  @Stored('json') proposed!: Stamp;
  @Stored('json', { nullable: true }) decided!: Decision | null;
}

const CLAUSES = {
  ntc: 'NTC methodology, principle B',
  trades: 'Procurement Framework 10.6, 11.11',
  capacity: 'Border Specific Annex, section 13',
};

export async function manualLinesOf(
  manager: EntityManager,
  kind: keyof typeof CLAUSES,
  { issuer = 'operator', party, month }: PartyMonth,
): Promise<NewLine[]> {
  const approved = await manager.find(ManualLineRecord, {
    where: { kind, issuer, party, month, status: 'approved' },
    order: { position: 'ASC' },
  });
  return approved.map(({ position, description, currency, amount, evidence, request }) => ({
    type: request === null ? 'case-by-case' : 'imbalance',
    request: request ?? undefined,
    item: description,
    reference: `manual line ${position}`,
    currency,
    amount,
    working: {
      clause: CLAUSES[kind],
      formula: 'as approved',
      calculation: evidence,
    },
  }));
}
