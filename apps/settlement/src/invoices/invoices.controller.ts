import { Controller, Get, Param, Post, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource, LessThanOrEqual } from 'typeorm';
import { Caller, Calling, csvDownload, download, Draft, DraftBody, Endpoint } from '#platform';
import { InWrite, pageShape, ValidQuery, Write, type Page } from '#platform';
import { STAFF_AND_OWNERS, STAFF_AND_PARTIES as roles } from '../back-office';
import { UsesCapacityLedger } from '../capacity/capacity-ledger';
import { UsesTradeLedger } from '../trades/trade-ledger';
import { accountingJournal } from './accounting-journal';
import { assertRange } from './date-range';
import { invoiceBackingFile } from './invoice-backing';
import { Invoice, InvoiceQuery, Invoicing, AccountingQuery, NewPayment } from './invoice.dto';
import { InvoicesService } from './invoices.service';
import { IssuingService } from './issuing.service';

@ApiTags('Invoices')
@UsesTradeLedger()
@UsesCapacityLedger()
@Controller('v1/settlement')
export class InvoicesController {
  constructor(
    private readonly database: DataSource,
    private readonly invoices: InvoicesService,
    private readonly issuing: IssuingService,
  ) {}

  @Post('statements/:id/invoice')
  @Endpoint({ roles: ['analyst'], summary: 'Invoice an approved statement', reply: Invoicing })
  async issue(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<Invoicing> {
    await this.issuing.invoice(write, caller, id);
    return { invoices: await this.invoices.matching({ statement: id }, write.manager) };
  }

  @Get('invoices')
  @Endpoint({ roles, summary: 'List invoices and notes, newest first', reply: pageShape(Invoice) })
  list(
    @Calling() caller: Caller,
    @ValidQuery(InvoiceQuery) query: InvoiceQuery,
  ): Promise<Page<Invoice>> {
    return this.invoices.list(caller, query);
  }

  @Get('invoices/:number')
  @Endpoint({ roles, summary: 'One, with its payments', reply: Invoice })
  find(@Calling() caller: Caller, @Param('number') number: string): Promise<Invoice> {
    return this.invoices.find(caller, number);
  }

  @Get('invoices/:number.pdf')
  @Endpoint({ roles, summary: 'The document as it was issued', reply: 'pdf' })
  async asPdf(@Calling() caller: Caller, @Param('number') number: string): Promise<StreamableFile> {
    return download(`${number}.pdf`, 'pdf', await this.invoices.pdf(caller, number));
  }

  @Get('invoices/:number.csv')
  @Endpoint({ roles, summary: 'Its backing data as CSV', reply: 'csv' })
  asCsv(@Calling() caller: Caller, @Param('number') number: string): Promise<StreamableFile> {
    return this.backing('csv', caller, number);
  }

  @Get('invoices/:number.xlsx')
  @Endpoint({ roles, summary: 'Its backing data as a workbook', reply: 'xlsx' })
  asWorkbook(@Calling() caller: Caller, @Param('number') number: string): Promise<StreamableFile> {
    return this.backing('xlsx', caller, number);
  }

  @Post('invoices/:number/payments')
  @Endpoint({ roles: ['analyst'], summary: 'Record a payment', reply: Invoice, status: 201 })
  recordPayment(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('number') number: string,
    @DraftBody(NewPayment) draft: Draft<NewPayment>,
  ): Promise<Invoice> {
    return this.invoices.recordPayment(write, caller, number, draft);
  }

  @Get('accounting-journal.csv')
  @Endpoint({
    roles: STAFF_AND_OWNERS,
    summary: 'Double entries for an accounting system',
    reply: 'csv',
  })
  async journal(
    @Calling() caller: Caller,
    @ValidQuery(AccountingQuery) query: AccountingQuery,
  ): Promise<StreamableFile> {
    const { from, to } = assertRange(query);
    const issuer = caller.confinedTo ?? query.issuer ?? 'operator';
    const invoices = await this.invoices.matching({ issuer, issuedOn: LessThanOrEqual(to) });
    return csvDownload(`journal-${from}-to-${to}`, accountingJournal(invoices, query));
  }

  private async backing(
    type: 'csv' | 'xlsx',
    caller: Caller,
    number: string,
  ): Promise<StreamableFile> {
    const invoice = await this.invoices.record(caller, number);
    return invoiceBackingFile(this.database.manager, invoice, type);
  }
}
