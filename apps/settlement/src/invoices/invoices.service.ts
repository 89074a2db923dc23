import { Injectable } from '@nestjs/common';
import { DataSource, In } from 'typeorm';
import type { EntityManager, FindOptionsWhere } from 'typeorm';
import { Decimal, formatMoney, Refusal, sum, type Fault } from '#domain';
import { Clock, insertRows, lock, newestFirst, pageOf } from '#platform';
import type { Caller, Draft, Page, Write } from '#platform';
import { visibleTo } from '../back-office';
import { MonthlyRuns } from '../statements/monthly-runs';
import { StatementRecord } from '../statements/statement.entity';
import type { Invoice, InvoiceQuery, NewPayment } from './invoice.dto';
import { InvoiceRecord, PaymentRecord } from './invoice.entity';
import { whereStatus } from './payment-status';

function paymentFaults(draft: Draft<NewPayment>, invoice: Invoice, today: string): Fault[] {
  const { paidOn = today, amount } = draft.sound;
  const { issuedOn, outstanding, payments } = invoice;
  const faults: Fault[] = [];
  if (paidOn < issuedOn || paidOn > today) {
    const message = `must be from the day of issue, ${issuedOn}, to today, ${today}`;
    faults.push({ path: 'paidOn', code: 'out-of-range', message });
  }
  const undoable = sum(payments.map((payment) => payment.amount)).neg();
  const given = amount === undefined ? undefined : new Decimal(amount);
  if (given && (given.isZero() || given.gt(outstanding) || given.lt(undoable))) {
    const message = `must be from ${formatMoney(undoable)} to the ${outstanding} outstanding, and not 0`;
    faults.push({ path: 'amount', code: 'out-of-range', message });
  }
  return faults;
}

@Injectable()
export class InvoicesService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly runs: MonthlyRuns,
  ) {}

  async record(
    caller: Caller,
    number: string,
    manager = this.database.manager,
  ): Promise<InvoiceRecord> {
    const record = await manager.findOneBy(InvoiceRecord, visibleTo(caller, { number }));
    if (!record) throw new Refusal('not-found', `There is no invoice ${number}.`);
    return record;
  }

  async find(caller: Caller, number: string, manager = this.database.manager): Promise<Invoice> {
    const record = await this.record(caller, number, manager);
    return (await this.viewerOf(manager, [record]))(record);
  }

  async matching(
    where: FindOptionsWhere<InvoiceRecord>,
    manager = this.database.manager,
  ): Promise<Invoice[]> {
    const records = await manager.find(InvoiceRecord, { where, order: { position: 'ASC' } });
    return records.map(await this.viewerOf(manager, records));
  }

  async list(caller: Caller, query: InvoiceQuery): Promise<Page<Invoice>> {
    const { manager } = this.database;
    const { statement, status, party, issuer } = query;
    const paid = status && whereStatus(status, await this.clock.today(manager));
    const page = newestFirst(query, { ...paid, statement, party, issuer });
    const where = visibleTo(caller, page.where);
    const records = await manager.find(InvoiceRecord, { ...page, where });
    return pageOf(records, query, await this.viewerOf(manager, records));
  }

  async pdf(caller: Caller, number: string): Promise<Buffer> {
    await this.record(caller, number);
    const wanted = { select: { number: true, pdf: true }, where: { number } };
    return (await this.database.manager.findOneOrFail(InvoiceRecord, wanted)).pdf;
  }

  async recordPayment(
    write: Write,
    caller: Caller,
    number: string,
    draft: Draft<NewPayment>,
  ): Promise<Invoice> {
    const { manager } = write;
    // For the whole party, so that the last of two payments sees that both are made.
    await lock(manager, `payments:${(await this.record(caller, number, manager)).party}`);
    const invoice = await this.find(caller, number, manager);
    const payment = draft.accept(paymentFaults(draft, invoice, await this.clock.today(manager)));
    const recorded = await this.clock.stamp(manager, caller);
    await insertRows(manager, PaymentRecord, [{ invoice: number, ...payment, recorded }]);
    const paid = await this.find(caller, number, manager);
    const { party, currency, outstanding } = paid;
    const notice = { invoice: number, party, currency, amount: payment.amount, outstanding };
    write.record('invoice.payment-recorded', notice, { also: party });
    const statement = await manager.findOneByOrFail(StatementRecord, { id: paid.statement });
    await this.runs.afterBilling(write, statement);
    return paid;
  }

  /** Reads the payments of several invoices at once. */
  private async viewerOf(
    manager: EntityManager,
    records: readonly InvoiceRecord[],
  ): Promise<(record: InvoiceRecord) => Invoice> {
    const today = await this.clock.today(manager);
    const all = await manager.find(PaymentRecord, {
      where: { invoice: In(records.map(({ number }) => number)) },
      order: { position: 'ASC' },
    });
    return ({ number, party, issuer: issuedBy, content }) => {
      const payments = all.flatMap(({ position, invoice, ...payment }) =>
        invoice === number ? payment : [],
      );
      const left = new Decimal(content.total)
        .abs()
        .minus(sum(payments.map(({ amount }) => amount)));
      const unpaid = content.dueOn < today ? 'overdue' : 'due';
      const status = left.isZero() ? 'paid' : unpaid;
      return { ...content, party, issuedBy, status, outstanding: formatMoney(left), payments };
    };
  }
}
