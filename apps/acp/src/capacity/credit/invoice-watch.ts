import { Injectable, UseGuards } from '@nestjs/common';
import type { CanActivate, OnModuleDestroy, OnModuleInit } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { codeOf, type EventType, type Organisation } from '#domain';
import { insertRows, Journal, JournalFeed, Repeater, type Entry } from '#platform';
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
export class InvoiceWatch implements OnModuleInit, OnModuleDestroy {
  private readonly background = new Repeater('Following invoices', () => this.catchUp());

  constructor(
    private readonly journal: Journal,
    private readonly feed: JournalFeed,
  ) {}

  onModuleInit(): void {
    this.feed.follow({
      receive: ({ type }) => {
        if (TYPES.includes(type)) this.background.wake();
      },
    });
    this.background.wake();
  }

  onModuleDestroy(): Promise<void> {
    return this.background.stop();
  }

  catchUp(): Promise<void> {
    return this.journal.consume('credit', TYPES, async (manager, entries) => {
      for (const entry of entries) await enter(manager, entry);
    });
  }
}

@Injectable()
class CreditGuard implements CanActivate {
  constructor(private readonly invoices: InvoiceWatch) {}

  async canActivate(): Promise<boolean> {
    await this.invoices.catchUp();
    return true;
  }
}

/** Counts every payment made so far. A guard runs before a write takes its connection. */
export function UsesCredit(): ClassDecorator & MethodDecorator {
  return UseGuards(CreditGuard);
}
