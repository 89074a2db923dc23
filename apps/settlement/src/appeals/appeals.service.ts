import { Injectable } from '@nestjs/common';
import { DataSource, Not, type EntityManager } from 'typeorm';
import { nextBestPriceOf, type TradeAuctionCase } from '#clearing';
import { formatPrice, isBefore, organisationOfParticipant, plusDays, plusMinutes } from '#domain';
import { Refusal, ukDateOf, type DecimalText, type Fault, type Instant } from '#domain';
import {
  assertAnotherPerson,
  Clock,
  givenOf,
  insertRow,
  Journal,
  lock,
  newestFirst,
  pageOf,
  positionOf,
} from '#platform';
import type { Caller, Draft, Page, Write } from '#platform';
import { settledPriceOf } from '#valuation';
import { LedgerTrade } from '../trades/ledger.entities';
import { caseOf, isCancelled } from '../trades/trade-case';
import { findTrade } from '../trades/ledger-queries';
import { TradeRunsService } from '../trades/trade-runs.service';
import type { Appeal, AppealQuery, NewAppeal, Upholding } from './appeal.dto';
import { AppealRecord } from './appeal.entity';

/** Procurement Framework 11.18. */
const DAYS_TO_APPEAL = 30;

function assertMayAppeal(trade: LedgerTrade, now: Instant): void {
  const { id, end } = trade;
  if (isCancelled(caseOf(trade))) throw new Refusal('out-of-order', `Trade ${id} is cancelled.`);
  if (isBefore(now, end)) {
    throw new Refusal('too-early', `An appeal is made after delivery, which ends at ${end}.`);
  }
  const lastDay = plusDays(ukDateOf(plusMinutes(end, -1)), DAYS_TO_APPEAL);
  if (ukDateOf(now) > lastDay)
    throw new Refusal('too-late', `The last day to appeal was ${lastDay}.`);
}

function pricesOf(
  trade: LedgerTrade,
  nextBestPrice: DecimalText | null,
): Pick<AppealRecord, 'nextBestPrice' | 'correctedPrice'> {
  const corrected =
    nextBestPrice && formatPrice(settledPriceOf({ ...caseOf(trade), nextBestPrice }));
  return { nextBestPrice, correctedPrice: corrected };
}

function statedPriceFaults(draft: Draft<Upholding>, inStack: DecimalText | null): Fault[] {
  if (draft.has('nextBestPrice') === (inStack === null)) return [];
  const path = 'nextBestPrice';
  return inStack === null
    ? [{ path, code: 'required', message: 'is required, as the stack has none' }]
    : [{ path, code: 'conflicts', message: `must be left out, as the stack gives ${inStack}` }];
}

/** The next best price is a rival's bid, so an appeal alone must not reveal it. */
function viewOf(caller: Caller, { position: id, ...appeal }: AppealRecord): Appeal {
  const isShown = caller.isStaff || appeal.status === 'upheld';
  return { id, ...appeal, ...(!isShown && { nextBestPrice: null, correctedPrice: null }) };
}

/** Procurement Framework 11.18-11.20. */
@Injectable()
export class AppealsService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly journal: Journal,
    private readonly runs: TradeRunsService,
  ) {}

  async make(write: Write, caller: Caller, claim: NewAppeal): Promise<Appeal> {
    const { manager } = write;
    const trade = await findTrade(manager, caller, claim.trade);
    const made = await this.clock.stamp(manager, caller);
    assertMayAppeal(trade, made.at);
    await lock(manager, `appeal:${trade.id}`);
    const other = await manager.findOneBy(AppealRecord, {
      trade: trade.id,
      status: Not('rejected'),
    });
    if (other) throw new Refusal('already-exists', `Appeal ${other.position} is ${other.status}.`);

    const closed = await this.journal.detailOf(manager, 'auction.closed', trade.auction);
    const inStack = nextBestPriceOf((closed as { case: TradeAuctionCase }).case, trade) ?? null;
    const record = await insertRow(manager, AppealRecord, {
      ...{ ...claim, participant: trade.participant, status: 'open', tradedPrice: trade.price },
      ...{ ...pricesOf(trade, inStack), made, decided: null },
    });
    const notice = { appeal: record.position, trade: trade.id };
    write.record('appeal.made', notice, { also: caller.organisation });
    return viewOf(caller, record);
  }

  async uphold(write: Write, caller: Caller, id: string, draft: Draft<Upholding>): Promise<Appeal> {
    const { manager } = write;
    const record = await this.holdOpen(manager, caller, id);
    assertAnotherPerson(caller, [record.made]);
    const inStack = record.nextBestPrice;
    const { reason, nextBestPrice = inStack } = draft.accept(statedPriceFaults(draft, inStack));
    const trade = await findTrade(manager, caller, record.trade);
    const decidedAt = await this.clock.now(manager);
    await manager.update(LedgerTrade, { id: trade.id }, { nextBestPrice, decidedAt });
    await this.runs.refresh(write, trade);
    const priced = { ...record, ...pricesOf(trade, nextBestPrice) };
    return this.decide(write, caller, priced, 'upheld', reason);
  }

  async reject(write: Write, caller: Caller, id: string, reason: string): Promise<Appeal> {
    const record = await this.holdOpen(write.manager, caller, id);
    return this.decide(write, caller, record, 'rejected', reason);
  }

  async find(caller: Caller, id: string): Promise<Appeal> {
    return viewOf(caller, await this.record(this.database.manager, caller, id));
  }

  async list(caller: Caller, query: AppealQuery): Promise<Page<Appeal>> {
    const filters = { status: query.status, participant: caller.participant ?? query.participant };
    const records = await this.database.manager.find(AppealRecord, newestFirst(query, filters));
    return pageOf(records, query, (record) => viewOf(caller, record));
  }

  private async record(manager: EntityManager, caller: Caller, id: string): Promise<AppealRecord> {
    const own = givenOf({ participant: caller.participant });
    const record = await manager.findOneBy(AppealRecord, { position: positionOf(id), ...own });
    if (!record) throw new Refusal('not-found', `There is no appeal ${id}.`);
    return record;
  }

  private async holdOpen(
    manager: EntityManager,
    caller: Caller,
    id: string,
  ): Promise<AppealRecord> {
    await lock(manager, `appeal-decision:${id}`);
    const record = await this.record(manager, caller, id);
    if (record.status === 'open') return record;
    throw new Refusal('out-of-order', `Appeal ${id} is already ${record.status}.`);
  }

  private async decide(
    write: Write,
    caller: Caller,
    record: AppealRecord,
    status: 'upheld' | 'rejected',
    reason: string,
  ): Promise<Appeal> {
    const { position, trade, participant, nextBestPrice, correctedPrice } = record;
    const decided = { ...(await this.clock.stamp(write.manager, caller)), reason };
    const change = { status, decided, nextBestPrice, correctedPrice };
    await write.manager.update(AppealRecord, { position }, change);
    const also = organisationOfParticipant(participant);
    write.record('appeal.decided', { appeal: position, trade, status }, { also });
    return viewOf(caller, { ...record, ...change });
  }
}
