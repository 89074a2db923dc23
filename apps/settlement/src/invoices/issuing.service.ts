import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { CURRENCIES, intervalOfMonth, monthOf, type Organisation } from '#domain';
import { loadPdfWriter, writeInvoicePdf } from '#formats';
import { Clock, insertRows, lock, readInstallation, type Caller, type Write } from '#platform';
import { INVOICE_WRITER } from '../in-background';
import { loadCalendar, loadVersions } from '../market-data/market-store';
import type { Party } from '../parties/party.dto';
import { PartyRecord } from '../parties/party.entity';
import { MonthlyRuns } from '../statements/monthly-runs';
import type { StatementRecord } from '../statements/statement.entity';
import { StatementsService } from '../statements/statements.service';
import { billOf, lacks, type Bill } from './billing';
import { InvoiceRecord } from './invoice.entity';

async function loadParty(manager: EntityManager, id: Organisation): Promise<Party> {
  const party = await manager.findOneBy(PartyRecord, { id });
  if (!party) throw lacks({ id }, 'a name and address');
  return { id, ...party.details };
}

@Injectable()
export class IssuingService {
  constructor(
    private readonly clock: Clock,
    private readonly runs: MonthlyRuns,
    private readonly statements: StatementsService,
  ) {}

  /** Issues a document in each currency for whatever of an approved statement is not yet invoiced. */
  async invoice(write: Write, caller: Caller, id: string): Promise<void> {
    const { manager } = write;
    const statement = await this.statements.holdFor('invoice', write, caller, id);
    await this.runs.assertCurrent(manager, statement);
    const issuer = await loadParty(manager, statement.issuer);
    const counterparty = await loadParty(manager, statement.party);
    if (!issuer.issuing) throw lacks(issuer, 'issuing');
    const issued = await manager.find(InvoiceRecord, {
      where: { account: statement.account },
      order: { position: 'ASC' },
    });

    const thisMonth = intervalOfMonth(monthOf(await this.clock.now(manager)));
    const rates = await loadVersions(manager, { kinds: ['exchange-rates'], ...thisMonth });
    const currentRate = rates.at(-1)?.value.eurPerGbp;
    const bills = CURRENCIES.flatMap((currency) => {
      const earlier = issued.flatMap(({ content }) =>
        content.currency === currency ? content : [],
      );
      return billOf({ statement, currency, earlier, issuer, counterparty, currentRate }) ?? [];
    });
    // Before the first number is taken, since the issuer's other invoices wait for that lock.
    if (bills.length > 0) await INVOICE_WRITER.run(loadPdfWriter, []);
    const invoices: string[] = [];
    for (const bill of bills) {
      invoices.push(await this.issue(write, statement, bill, issuer.issuing.numberPrefix));
    }
    await this.statements.advance(write, caller, statement, 'invoiced');
    write.record('statement.invoiced', { statement: id, invoices }, { also: statement.party });
    this.runs.afterInvoicing(write, statement, invoices);
    await this.runs.afterBilling(write, statement);
  }

  private async issue(
    write: Write,
    { id: statement, account, issuer, party, content: { billing, due } }: StatementRecord,
    bill: Bill,
    prefix: string,
  ): Promise<string> {
    const { manager } = write;
    // A sequence would leave a gap at each rollback. A count under a lock cannot.
    await lock(manager, `invoice-numbers:${issuer}`);
    const serial = (await manager.countBy(InvoiceRecord, { issuer })) + 1;
    const number = `${prefix}-${String(serial).padStart(6, '0')}`;
    const issuedOn = await this.clock.today(manager);
    const calendar = await loadCalendar(manager, billing.closedDays);
    // An early invoice does not bring the payment forward, and a late one leaves the payer its days.
    const afterIssue = calendar.plusBusinessDays(issuedOn, billing.paymentDays);
    const dueOn = due && due.payment > afterIssue ? due.payment : afterIssue;
    const { sandbox: specimen } = await readInstallation(manager);
    const content = { number, issuedOn, dueOn, ...bill, specimen };
    const { type, currency, total } = bill;
    const pdf = await INVOICE_WRITER.run(writeInvoicePdf, [content]);
    await insertRows(manager, InvoiceRecord, [
      { number, issuer, serial, party, account, statement, issuedOn, dueOn, total, content, pdf },
    ]);
    const notice = { invoice: number, party, type, currency, total, dueOn };
    write.record('invoice.issued', notice, { also: party });
    return number;
  }
}
