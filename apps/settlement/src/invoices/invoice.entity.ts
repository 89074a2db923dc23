import { Entity } from 'typeorm';
import type { DecimalText, InvoiceContent, InvoiceItem, Organisation } from '#domain';
import { Stored, StoredPosition, type Stamp } from '#platform';
import type { LineType } from '../statements/statement.dto';

export interface IssuedContent extends InvoiceContent {
  items: (InvoiceItem & { type: LineType })[];
}

/** An invoice or a note. The database refuses to change it. */
@Entity({ schema: 'settlement', name: 'invoices' })
export class InvoiceRecord {
  @Stored('text', { primary: true }) number!: string;
  @StoredPosition() position!: number;
  @Stored('text') issuer!: Organisation;
  /** Counts an issuer's documents from 1, without a gap. */
  @Stored('integer') serial!: number;
  @Stored('text') party!: Organisation;
  @Stored('text') account!: string;
  @Stored('text') statement!: string;
  @Stored('date') issuedOn!: string;
  @Stored('date') dueOn!: string;
  @Stored('numeric') total!: DecimalText;
  @Stored('json') content!: IssuedContent;
  /** Kept as issued, since a later release might draw it differently. */
  @Stored('bytea', { select: false }) pdf!: Buffer;
}

@Entity({ schema: 'settlement', name: 'payments' })
export class PaymentRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') invoice!: string;
  @Stored('date') paidOn!: string;
  /** Towards the invoice, whoever pays it. A negative one undoes a mistake. */
  @Stored('numeric') amount!: DecimalText;
  @Stored('text') reference!: string;
  @Stored('json') recorded!: Stamp;
}
