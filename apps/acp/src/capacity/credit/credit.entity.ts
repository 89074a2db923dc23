import { Entity, type EntityManager } from 'typeorm';
import type { DecimalText, Instant } from '#domain';
import { lock, Stored, StoredInstant, StoredPosition, type LockMode, type Stamp } from '#platform';

export const COLLATERAL_FORMS = ['cash', 'guarantee'] as const;
export type CollateralForm = (typeof COLLATERAL_FORMS)[number];

@Entity({ schema: 'acp', name: 'collateral' })
export class CollateralRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') participant!: string;
  @Stored('text') form!: CollateralForm;
  @Stored('numeric') amount!: DecimalText;
  @Stored('text') reference!: string;
  @StoredInstant({ nullable: true }) expiresAt!: Instant | null;
  @Stored('jsonb') lodged!: Stamp;
  @Stored('jsonb', { nullable: true }) released!: Stamp | null;
  @Stored('text', { nullable: true }) releaseReason!: string | null;
}

/** What an award, provisional or final, adds to one month's invoice. */
@Entity({ schema: 'acp', name: 'award_instalments' })
export class InstalmentRecord {
  @Stored('text', { primary: true }) auction!: string;
  @Stored('text', { primary: true }) participant!: string;
  @Stored('text', { primary: true }) month!: string;
  @Stored('text') interconnector!: string;
  @Stored('numeric') amount!: DecimalText;
  /** Of a product that is secured one instalment at a time. */
  @Stored('boolean') deferred!: boolean;
  @Stored('boolean') invoiced!: boolean;
}

/** An invoice, as the journal tells of it. Only those for capacity have a link and a month. */
@Entity({ schema: 'acp', name: 'invoice_balances' })
export class InvoiceBalanceRecord {
  @Stored('text', { primary: true }) invoice!: string;
  @Stored('text') participant!: string;
  @Stored('text', { nullable: true }) interconnector!: string | null;
  @Stored('text', { nullable: true }) month!: string | null;
  /** Negative where the participant owes it. */
  @Stored('numeric') total!: DecimalText;
  @Stored('numeric') outstanding!: DecimalText;
}

/** Clearings take it alone, so each sees what the one before it has spent. Take it last. */
export function holdCredit(manager: EntityManager, mode: LockMode = 'exclusive'): Promise<void> {
  return lock(manager, 'capacity-credit', mode);
}
