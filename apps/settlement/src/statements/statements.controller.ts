import { Controller, Get, Param, Post, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { Caller, Calling, Endpoint, InWrite, PageQuery, pageShape } from '#platform';
import { ValidBody, ValidQuery, Write, type Page } from '#platform';
import { Reason, STAFF_AND_PARTIES as roles } from '../back-office';
import { evidenceFile, statementFile } from './statement-exports';
import { Statement, StatementEvidence, StatementLine, StatementQuery } from './statement.dto';
import { StatementsService, statementViewOf } from './statements.service';

@ApiTags('Statements')
@Controller('v1/settlement/statements')
export class StatementsController {
  constructor(
    private readonly database: DataSource,
    private readonly statements: StatementsService,
  ) {}

  @Get()
  @Endpoint({ roles, summary: 'List statements, newest first', reply: pageShape(Statement) })
  list(
    @Calling() caller: Caller,
    @ValidQuery(StatementQuery) query: StatementQuery,
  ): Promise<Page<Statement>> {
    return this.statements.list(caller, query);
  }

  @Get(':id')
  @Endpoint({ roles, summary: 'One statement, with its totals', reply: Statement })
  async find(@Calling() caller: Caller, @Param('id') id: string): Promise<Statement> {
    return statementViewOf(await this.statements.find(caller, id));
  }

  @Get(':id/lines')
  @Endpoint({ roles, summary: 'Its lines, with their working', reply: pageShape(StatementLine) })
  lines(
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<StatementLine>> {
    return this.statements.lines(caller, id, query);
  }

  @Get(':id.csv')
  @Endpoint({ roles, summary: 'Its lines as CSV', reply: 'csv' })
  asCsv(@Calling() caller: Caller, @Param('id') id: string): Promise<StreamableFile> {
    return this.backing('csv', caller, id);
  }

  @Get(':id.xlsx')
  @Endpoint({ roles, summary: 'Its lines as a workbook', reply: 'xlsx' })
  asWorkbook(@Calling() caller: Caller, @Param('id') id: string): Promise<StreamableFile> {
    return this.backing('xlsx', caller, id);
  }

  @Get(':id/evidence')
  @Endpoint({ roles, summary: 'A file for `tieline verify`', reply: StatementEvidence })
  async evidence(@Calling() caller: Caller, @Param('id') id: string): Promise<StreamableFile> {
    await this.statements.find(caller, id);
    return evidenceFile(this.database.manager, id);
  }

  @Post(':id/review')
  @Endpoint({ roles: ['analyst'], summary: 'Pass it for approval', reply: Statement })
  review(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<Statement> {
    return this.statements.review(write, caller, id);
  }

  @Post(':id/approve')
  @Endpoint({ roles: ['approver'], summary: "Approve another person's work", reply: Statement })
  approve(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<Statement> {
    return this.statements.approve(write, caller, id);
  }

  @Post(':id/return')
  @Endpoint({ roles: ['approver'], summary: 'Send it back for review', reply: Statement })
  sendBack(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidBody(Reason) { reason }: Reason,
  ): Promise<Statement> {
    return this.statements.sendBack(write, caller, id, reason);
  }

  private async backing(type: 'csv' | 'xlsx', caller: Caller, id: string): Promise<StreamableFile> {
    await this.statements.find(caller, id);
    return statementFile(this.database.manager, id, type);
  }
}
