import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { codeOf, type EventType, type Organisation } from '#domain';
import { caughtUp, insertRows, Journal, JournalFeed, JournalReader, type Entry } from '#platform';
import type { Write } from '#platform';
import { InstalmentRecord, InvoiceBalanceRecord } from './credit.entity';

const TYPES: readonly EventType[] = [
  'invoice.issued',
  'capacity.invoiced',
  'invoice.payment-recorded',
];

async function enter(manager: EntityManager, { type, data }: Entry): Promise<void> {
  if (type === 'invoice.issued' && data.party.startsWith('participant:')) {
    const { invoice, total } = data;
    const participant = codeOf(data.party as Organisation);
    const balance = { invoice, participant, total, outstanding: total.replace('-', '') };
    await insertRows(manager, InvoiceBalanceRecord, [
      { ...balance, interconnector: null, month: null },
    ]);
  } else if (type === 'capacity.invoiced') {
    const { participant, interconnector, month, invoice } = data;
    const account = { interconnector, month };
    await manager.update(InstalmentRecord, { participant, ...account }, { invoiced: true });
    if (invoice) await manager.update(InvoiceBalanceRecord, { invoice }, account);
  } else if (type === 'invoice.payment-recorded') {
    const { invoice, outstanding } = data;
    await manager.update(InvoiceBalanceRecord, { invoice }, { outstanding });
  }
}

/** Learns from the journal what the back office has invoiced, and what has been paid. */
@Injectable()
export class InvoiceWatch extends JournalReader {
  constructor(journal: Journal, feed: JournalFeed) {
    super('credit', TYPES, journal, feed);
  }

  protected async enter({ manager }: Write, entries: Entry[]): Promise<void> {
    for (const entry of entries) await enter(manager, entry);
  }
}

/** Counts every payment made so far. */
export function UsesCredit(): ClassDecorator & MethodDecorator {
  return caughtUp(InvoiceWatch);
}
