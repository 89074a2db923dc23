import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { codeOf, formatMonth, invalidValues, monthsOf, organisationOfParticipant } from '#domain';
import { groupBy } from '#domain';
import type { Instant, Month, Organisation } from '#domain';
import type { Caller, Job, Write } from '#platform';
import { invoiceDatesOf } from '#valuation';
import { overrideLines } from '../disputes/overrides';
import { isPaidUp } from '../invoices/payment-status';
import { ManualLineRecord, manualLinesOf } from '../manual-lines/manual-line.entity';
import { loadCalendar } from '../market-data/market-store';
import { MonthlyRuns, unendedHolds, type PartyMonth } from '../statements/monthly-runs';
import type { NewStatement } from '../statements/statement-preparation';
import type { NewLine } from '../statements/statement.dto';
import { accountOf } from '../statements/statement.entity';
import { CounterpartyRecord, LedgerTrade, RefusedCancellation } from './ledger.entities';
import { tradeCalendarOf } from './trade-calendar';
import { caseOf, isCancelled, isDeliveryKnown, partIn } from './trade-case';
import { tradesIn } from './ledger-queries';
import { tradeLines } from './trade-lines';

/** Procurement Framework 11.11. Only Elexon's bill shows the cost, so an analyst must enter it. */
async function awaitedImbalanceLines(
  manager: EntityManager,
  { party, month }: PartyMonth,
  entered: readonly NewLine[],
): Promise<NewLine[]> {
  const refused = await manager.find(RefusedCancellation, {
    where: { participant: codeOf(party), month },
    order: { request: 'ASC' },
  });
  return refused
    .filter(({ request }) => !entered.some((line) => line.request === request))
    .map(({ request, trade }) => ({
      ...{
        type: 'imbalance',
        item: 'Imbalance cost',
        currency: 'GBP',
        amount: null,
        trade,
        request,
      },
      missing: [`manual-lines: an approved line for the imbalance cost of request ${request}`],
    }));
}

/** A trade is settled once every month that it lies in is invoiced and paid. */
async function markSettled(write: Write, party: Organisation): Promise<void> {
  const { manager } = write;
  const paid = new Map<Month, boolean>();
  const participant = codeOf(party);
  for (const trade of await manager.findBy(LedgerTrade, { participant, settled: false })) {
    if (isCancelled(caseOf(trade)) || !isDeliveryKnown(caseOf(trade))) continue;
    const months = monthsOf(trade);
    for (const month of months.filter((each) => !paid.has(each))) {
      paid.set(month, await isPaidUp(manager, accountOf('trades', { party, month })));
    }
    if (!months.every((month) => paid.get(month))) continue;
    await manager.update(LedgerTrade, { id: trade.id }, { settled: true });
    const notice = { trade: trade.id, auction: trade.auction, participant };
    write.record('trade.settled', notice, { also: party });
  }
}

@Injectable()
export class TradeRunsService implements OnModuleInit {
  constructor(private readonly runs: MonthlyRuns) {}

  onModuleInit(): void {
    this.runs.register('trades', {
      draft: (manager, of, now) => this.draft(manager, of, now),
      afterBilling: markSettled,
    });
  }

  /** Of each counterparty that has a trade or a manual line in the month, unless one is named. */
  async run(write: Write, caller: Caller, month: Month, only?: string): Promise<Job[]> {
    const trades = await tradesIn(write.manager, month);
    if (only !== undefined && !(await write.manager.existsBy(CounterpartyRecord, { code: only }))) {
      const message = 'is not known';
      throw invalidValues([{ path: 'participant', code: 'unknown-participant', message }]);
    }
    const jobs: Job[] = [];
    const manual = await write.manager.findBy(ManualLineRecord, {
      kind: 'trades',
      month,
      status: 'approved',
    });
    const all = [
      ...trades.map(({ participant }) => participant),
      ...manual.map(({ party }) => codeOf(party)),
    ];
    for (const party of (only ? [only] : [...new Set(all)].sort()).map(organisationOfParticipant)) {
      jobs.push(await this.runs.enqueue(write, 'trades', { party, month }, caller));
    }
    return jobs;
  }

  /** After a change to some trades, runs each of their months that has a statement. */
  async refresh(write: Write, ...trades: LedgerTrade[]): Promise<void> {
    for (const [code, own] of groupBy(trades, ({ participant }) => participant)) {
      const party = organisationOfParticipant(code);
      for (const month of new Set(own.flatMap(monthsOf))) {
        await this.runs.refresh(write, 'trades', { party, month });
      }
    }
  }

  private async draft(manager: EntityManager, of: PartyMonth, now: Instant): Promise<NewStatement> {
    const { party, month } = of;
    const trades = await tradesIn(manager, month, codeOf(party));
    const calculated = trades.flatMap((trade) => {
      const part = partIn(trade, month);
      return part ? tradeLines(trade, part) : [];
    });
    const manual = await manualLinesOf(manager, 'trades', of);
    const proofs = [...new Set(calculated.flatMap(({ evidence }) => evidence ?? []))];
    const terms = await tradeCalendarOf(manager, party);
    const { paymentDays, closedDays } = terms;
    return {
      account: accountOf('trades', of),
      kind: 'trades',
      issuer: 'operator',
      party,
      period: month,
      subject: `Interconnector trades, ${formatMonth(month)}`,
      shadow: false,
      holds: unendedHolds(month, now),
      due: invoiceDatesOf(month, terms, await loadCalendar(manager, closedDays)),
      billing: { paymentDays, closedDays },
      notes: [],
      basis: {},
      lines: [
        ...calculated,
        ...(await overrideLines(manager, 'trades', of, calculated, trades)),
        ...manual,
        ...(await awaitedImbalanceLines(manager, of, manual)),
      ],
      evidence: {
        case: proofs.map((proof) => proof.case),
        result: proofs.map(({ result }) => result),
      },
    };
  }
}
