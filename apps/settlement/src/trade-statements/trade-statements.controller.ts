import { Controller, Get, Param, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, Calling, csvDownload, Endpoint, PageQuery, pageShape } from '#platform';
import { ValidQuery, type Page } from '#platform';
import { STAFF_AND_COUNTERPARTIES as roles } from '../back-office';
import { UsesTradeLedger } from '../trades/trade-ledger';
import { statementCsv } from './trade-statement-csv';
import { TradeStatement, TradeStatementSummary } from './trade-statement.dto';
import { TradeStatementsService } from './trade-statements.service';

@ApiTags('Trade statements')
@UsesTradeLedger()
@Controller('v1/settlement/trade-statements/:month')
export class TradeStatementsController {
  constructor(private readonly statements: TradeStatementsService) {}

  @Get()
  @Endpoint({ roles, summary: "A month's totals", reply: pageShape(TradeStatementSummary) })
  summaries(
    @Calling() caller: Caller,
    @Param('month') month: string,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<TradeStatementSummary>> {
    return this.statements.summaries(caller, month, query);
  }

  @Get(':participant')
  @Endpoint({ roles, summary: "A counterparty's month", reply: TradeStatement })
  statement(
    @Calling() caller: Caller,
    @Param('month') month: string,
    @Param('participant') participant: string,
  ): Promise<TradeStatement> {
    return this.statements.statement(caller, month, participant);
  }

  @Get(':participant.csv')
  @Endpoint({ roles, summary: 'The same as CSV', reply: 'csv' })
  async statementAsCsv(
    @Calling() caller: Caller,
    @Param('month') month: string,
    @Param('participant') participant: string,
  ): Promise<StreamableFile> {
    const statement = await this.statements.statement(caller, month, participant);
    return csvDownload(`statement-${month}-${participant}`, statementCsv(statement));
  }
}
