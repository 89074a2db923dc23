import assert from 'node:assert/strict';
import { Injectable } from '@nestjs/common';
import { DataSource, In } from 'typeorm';
import { organisationOfParticipant, Refusal, ukDateOf, type Events } from '#domain';
import {
  assertAnotherPerson,
  Clock,
  givenOf,
  lock,
  newestFirst,
  pageOf,
  pageOfList,
} from '#platform';
import type { Caller, Draft, Page, Write } from '#platform';
import { settleTrade } from '#valuation';
import { LedgerTrade } from '../trades/ledger.entities';
import { caseOf, hasShortfall, isDeliveryKnown, shortfallMwOf } from '../trades/trade-case';
import { findTrade } from '../trades/ledger-queries';
import { TradeRunsService } from '../trades/trade-runs.service';
import type { DefaultCase, DefaultQuery, DefaultStatus, DeliveryRecord } from './default-case.dto';
import type { NewNote, NewRelief, RecordQuery } from './default-case.dto';
import { DefaultCaseRecord } from './default-case.entity';
import { deliveryRecordsOf, isInBreach } from './delivery-record';
import { reliefOf } from './relief';

interface Held {
  record: DefaultCaseRecord;
  trade: LedgerTrade;
}

function viewOf(
  caller: Caller,
  { record: { position, notes, proposal, ...record }, trade }: Held,
): DefaultCase {
  const { auction, lot, direction, interconnector, volumeMw, price, start, end } = trade;
  const settlement = caseOf(trade);
  return {
    ...record,
    ...{ auction, lot, direction, interconnector, volumeMw, price, start, end },
    hasShortfall: hasShortfall(settlement),
    shortfallMw: shortfallMwOf(settlement),
    breach: isInBreach(trade),
    charge: isDeliveryKnown(settlement) ? settleTrade(settlement).defaultCharge : null,
    notes: caller.isStaff ? notes : undefined,
    proposal: caller.isStaff ? proposal : undefined,
  };
}

/** Procurement Framework 10.3-10.7. The charge applies unless relief is approved, so no case holds up an invoice. */
@Injectable()
export class DefaultsService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly runs: TradeRunsService,
  ) {}

  async find(caller: Caller, id: string): Promise<DefaultCase> {
    return viewOf(caller, await this.read(caller, id));
  }

  async list(caller: Caller, query: DefaultQuery): Promise<Page<DefaultCase>> {
    const { manager } = this.database;
    const filters = { status: query.status, participant: caller.participant ?? query.participant };
    const records = await manager.find(DefaultCaseRecord, newestFirst(query, filters));
    const trades = await manager.findBy(LedgerTrade, { id: In(records.map(({ trade }) => trade)) });
    return pageOf(records, query, (record) => {
      const trade = trades.find(({ id }) => id === record.trade);
      assert(trade, `Trade ${record.trade} is not in the ledger`);
      return viewOf(caller, { record, trade });
    });
  }

  async records(caller: Caller, query: RecordQuery): Promise<Page<DeliveryRecord>> {
    const trades = await this.database.manager.find(LedgerTrade, {
      where: givenOf({ participant: caller.participant ?? query.participant }),
      order: { start: 'ASC' },
    });
    const { from = '', to = '9999' } = query;
    const within = trades.filter(({ start }) => from <= ukDateOf(start) && ukDateOf(start) <= to);
    return pageOfList(deliveryRecordsOf(within), query);
  }

  async note(write: Write, caller: Caller, id: string, note: NewNote): Promise<DefaultCase> {
    const held = await this.hold(write, caller, id);
    const written = await this.clock.stamp(write.manager, caller);
    write.record('default.noted', { trade: id });
    const { cause, notes } = held.record;
    const change = { cause: note.cause ?? cause, notes: [...notes, { ...note, written }] };
    return this.update(write, caller, held, change);
  }

  async charge(write: Write, caller: Caller, id: string): Promise<DefaultCase> {
    const held = await this.hold(write, caller, id, ['open']);
    if (held.record.cause === null) {
      throw new Refusal('out-of-order', 'Record the cause, in a note, before the outcome.');
    }
    return this.decide(write, caller, held, 'charged');
  }

  async proposeRelief(
    write: Write,
    caller: Caller,
    id: string,
    draft: Draft<NewRelief>,
  ): Promise<DefaultCase> {
    const held = await this.hold(write, caller, id, ['open', 'charged', 'relieved']);
    const proposed = await this.clock.stamp(write.manager, caller);
    const proposal = { ...reliefOf(held.trade, draft), proposed };
    write.record('default.relief-proposed', { trade: id, reason: proposal.reason });
    return this.update(write, caller, held, { status: 'relief-proposed', proposal, decided: null });
  }

  async approveRelief(write: Write, caller: Caller, id: string): Promise<DefaultCase> {
    const { record, trade } = await this.hold(write, caller, id, ['relief-proposed']);
    const { proposal: relief, cause } = record;
    assert(relief, 'The case has no proposal');
    assertAnotherPerson(caller, [relief.proposed]);
    const relieved = {
      relievedMw: relief.relievedMw,
      decidedAt: await this.clock.now(write.manager),
    };
    await write.manager.update(LedgerTrade, { id }, relieved);
    await this.runs.refresh(write, trade);
    const change = { relief, proposal: null, cause: cause ?? relief.reason };
    return this.decide(
      write,
      caller,
      { record, trade: { ...trade, ...relieved } },
      'relieved',
      change,
    );
  }

  async refuseRelief(
    write: Write,
    caller: Caller,
    id: string,
    reason: string,
  ): Promise<DefaultCase> {
    const held = await this.hold(write, caller, id, ['relief-proposed']);
    const written = await this.clock.stamp(write.manager, caller);
    const notes = [...held.record.notes, { note: `Relief refused: ${reason}`, written }];
    write.record('default.decided', { trade: id, outcome: 'relief-refused' });
    return this.update(write, caller, held, { status: 'open', proposal: null, notes });
  }

  private async decide(
    write: Write,
    caller: Caller,
    held: Held,
    outcome: Events['default.decided']['outcome'] & DefaultStatus,
    change: Partial<DefaultCaseRecord> = {},
  ): Promise<DefaultCase> {
    const { id, participant } = held.trade;
    const also = organisationOfParticipant(participant);
    write.record('default.decided', { trade: id, outcome }, { also });
    const decided = await this.clock.stamp(write.manager, caller);
    return this.update(write, caller, held, { ...change, status: outcome, decided });
  }

  private async read(caller: Caller, id: string, manager = this.database.manager): Promise<Held> {
    const trade = await findTrade(manager, caller, id);
    const record = await manager.findOneBy(DefaultCaseRecord, { trade: id });
    if (!record) throw new Refusal('not-found', `Trade ${id} has no default case.`);
    return { record, trade };
  }

  private async hold(
    write: Write,
    caller: Caller,
    id: string,
    allowed?: DefaultStatus[],
  ): Promise<Held> {
    await lock(write.manager, `default:${id}`);
    const held = await this.read(caller, id, write.manager);
    const { status } = held.record;
    if (allowed?.includes(status) ?? true) return held;
    throw new Refusal('out-of-order', `The case is ${status}, not ${allowed?.join(' or ')}.`);
  }

  private async update(
    { manager }: Write,
    caller: Caller,
    { record, trade }: Held,
    change: Partial<DefaultCaseRecord>,
  ): Promise<DefaultCase> {
    await manager.update(DefaultCaseRecord, { trade: trade.id }, change);
    return viewOf(caller, { record: { ...record, ...change }, trade });
  }
}
