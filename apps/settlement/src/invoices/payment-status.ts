import { LessThan, MoreThanOrEqual, Raw, type EntityManager, type FindOptionsWhere } from 'typeorm';
import { latestStatement } from '../statements/statement.entity';
import type { PaymentStatus } from './invoice.dto';
import { InvoiceRecord } from './invoice.entity';

function whereTotal(comparison: '=' | '>'): FindOptionsWhere<InvoiceRecord> {
  const total = Raw(
    (column) => `abs(${column}) ${comparison} (SELECT coalesce(sum(amount), 0)
      FROM settlement.payments WHERE invoice = "InvoiceRecord".number)`,
  ) as FindOptionsWhere<InvoiceRecord>['total'];
  return { total };
}

export function whereStatus(status: PaymentStatus, today: string): FindOptionsWhere<InvoiceRecord> {
  if (status === 'paid') return whereTotal('=');
  const dueOn = status === 'overdue' ? LessThan(today) : MoreThanOrEqual(today);
  return { ...whereTotal('>'), dueOn };
}

/** Whether an account's latest statement is invoiced, and all its documents are paid. */
export async function isPaidUp(manager: EntityManager, account: string): Promise<boolean> {
  if ((await latestStatement(manager, account))?.status !== 'invoiced') return false;
  return (await manager.countBy(InvoiceRecord, { account, ...whereTotal('>') })) === 0;
}
