import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { codeOf, formatMonth, invalidValues, organisationOfParticipant } from '#domain';
import type { Instant, Month, Organisation } from '#domain';
import type { Caller, Job, Write } from '#platform';
import { invoiceDatesOf } from '#valuation';
import { overrideLines } from '../disputes/overrides';
import { isPaidUp } from '../invoices/payment-status';
import { manualLinesOf } from '../manual-lines/manual-line.entity';
import { loadCalendar } from '../market-data/market-store';
import { MonthlyRuns, unendedHolds, type PartyMonth } from '../statements/monthly-runs';
import type { NewStatement } from '../statements/statement-preparation';
import type { NewLine } from '../statements/statement.dto';
import { accountOf } from '../statements/statement.entity';
import { CounterpartyRecord, LedgerTrade, RefusedCancellation } from './ledger.entities';
import { tradeCalendarOf } from './trade-calendar';
import { caseOf, isCancelled, isDeliveryKnown, monthsOf, partIn } from './trade-case';
import { TradeLedger } from './trade-ledger';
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
  constructor(
    private readonly ledger: TradeLedger,
    private readonly runs: MonthlyRuns,
  ) {}

  onModuleInit(): void {
    this.runs.register('trades', {
      draft: (manager, of, now) => this.draft(manager, of, now),
      afterBilling: markSettled,
    });
  }

  /** Of each counterparty that has a trade in the month, unless one is named. */
  async run(write: Write, caller: Caller, month: Month, only?: string): Promise<Job[]> {
    const trades = await this.ledger.tradesIn(write.manager, month);
    if (only !== undefined && !(await write.manager.existsBy(CounterpartyRecord, { code: only }))) {
      const message = 'is not known';
      throw invalidValues([{ path: 'participant', code: 'unknown-participant', message }]);
    }
    const jobs: Job[] = [];
    const codes = only ? [only] : [...new Set(trades.map(({ participant }) => participant))].sort();
    for (const party of codes.map(organisationOfParticipant)) {
      jobs.push(await this.runs.enqueue(write, 'trades', { party, month }, caller));
    }
    return jobs;
  }

  /** After a decision on a trade. */
  async refresh(write: Write, trade: LedgerTrade): Promise<void> {
    const party = organisationOfParticipant(trade.participant);
    for (const month of monthsOf(trade)) await this.runs.refresh(write, 'trades', { party, month });
  }

  private async draft(manager: EntityManager, of: PartyMonth, now: Instant): Promise<NewStatement> {
    const { party, month } = of;
    const trades = await this.ledger.tradesIn(manager, month, codeOf(party));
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
        ...(await overrideLines(manager, 'trades', of, calculated)),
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
