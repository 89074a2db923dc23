import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { invalidValues, isMonth, Refusal, type Month } from '#domain';
import { pageOfList, type Caller, type Page, type PageQuery } from '#platform';
import { CounterpartyRecord, type LedgerTrade } from '../trades/ledger.entities';
import { tradesIn } from '../trades/ledger-queries';
import { statementOf } from './trade-statement';
import type { TradeStatement, TradeStatementSummary } from './trade-statement.dto';

@Injectable()
export class TradeStatementsService {
  constructor(private readonly database: DataSource) {}

  async statement(caller: Caller, month: Month, code: string): Promise<TradeStatement> {
    const trades = await this.tradesIn(month, code);
    const counterparty = await this.database.manager.findOneBy(CounterpartyRecord, { code });
    if (!counterparty || !caller.maySee(code)) {
      throw new Refusal('not-found', `There is no counterparty ${code}.`);
    }
    return statementOf(month, counterparty, trades);
  }

  /** Of each counterparty that has a trade in the month. A participant gets only its own. */
  async summaries(
    caller: Caller,
    month: Month,
    query: PageQuery,
  ): Promise<Page<TradeStatementSummary>> {
    const trades = await this.tradesIn(month, caller.isStaff ? undefined : caller.ownCode);
    const counterparties = await this.database.manager.find(CounterpartyRecord, {
      order: { position: 'ASC' },
    });
    const summaries = counterparties.flatMap((counterparty) => {
      const own = trades.filter(({ participant }) => participant === counterparty.code);
      const { lines, ...summary } = statementOf(month, counterparty, own);
      return lines.length > 0 ? summary : [];
    });
    return pageOfList(summaries, query);
  }

  private async tradesIn(month: Month, participant?: string): Promise<LedgerTrade[]> {
    if (!isMonth(month)) {
      const message = 'must be a month such as "2027-01"';
      throw invalidValues([{ path: 'month', code: 'wrong-format', message }]);
    }
    return tradesIn(this.database.manager, month, participant);
  }
}
