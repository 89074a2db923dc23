import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { isBefore, Refusal, type Events } from '#domain';
import { Clock, insertRow, newestFirst, pageOf, positionOf } from '#platform';
import type { Caller, Draft, Page, Write } from '#platform';
import { visibleParticipant } from '../participants/own-records';
import { ParticipantRecord } from '../participants/participant.entity';
import { loadSettings } from '../settings/settings.entity';
import { findTrade, holdTrades, toCounterparty } from '../trades/trade-book';
import { carryOut } from './grant';
import { acceptTerms, assertBeforeGate } from './request-rules';
import type { NewFailureSummary, NewRequest, Party, RequestQuery } from './request.dto';
import type { TradeRequest } from './request.dto';
import { RequestRecord } from './request.entity';

export function viewOf({ position: id, ...request }: RequestRecord): TradeRequest {
  return { id, ...request };
}

function noticeOf(record: RequestRecord): Events['trade-request.made'] {
  const { position: request, trade, auction, participant, type, from } = record;
  const { start, end, volumeMw } = record;
  return { request, trade, auction, participant, type, from, start, end, volumeMw };
}

function partyOf({ isStaff }: Caller): Party {
  return isStaff ? 'operator' : 'counterparty';
}

/** Procurement Framework 10.1-10.2 and 11.4-11.17. */
@Injectable()
export class RequestsService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  async make(
    write: Write,
    caller: Caller,
    id: string,
    draft: Draft<NewRequest>,
  ): Promise<TradeRequest> {
    const { manager } = write;
    await holdTrades(manager);
    const trade = await findTrade(manager, caller, id);
    const { auction, participant } = trade;
    const from = partyOf(caller);
    if (from === 'operator' && (draft.sound.type ?? 'cancellation') !== 'cancellation') {
      throw new Refusal('wrong-party', 'The operator can only ask to cancel.');
    }
    if (trade.test) throw new Refusal('out-of-order', `${id} is a test trade: nothing is owed.`);

    const registration = await manager.findOneByOrFail(ParticipantRecord, { code: participant });
    const terms = acceptTerms(draft, trade, registration.interconnectors);
    const made = await this.clock.stamp(manager, caller);
    assertBeforeGate(terms, (await loadSettings(manager)).nominationGateMinutes, made.at);
    const request = await insertRow(manager, RequestRecord, {
      trade: id,
      auction,
      participant,
      from,
      ...terms,
      made,
      status: 'open',
      decision: null,
      formedTrade: null,
      failureSummaryAwaited: false,
      failureSummary: null,
    });
    write.record('trade-request.made', noticeOf(request), toCounterparty(request));
    return viewOf(request);
  }

  async decide(
    write: Write,
    caller: Caller,
    id: string,
    { status, reason }: { status: 'granted' | 'refused'; reason?: string },
  ): Promise<TradeRequest> {
    const request = await this.hold(write, caller, id);
    const { type, from } = request;
    if (partyOf(caller) === from) {
      throw new Refusal(
        'wrong-party',
        `The ${from} made request ${id}, so the other side decides.`,
      );
    }
    if (request.status !== 'open') {
      throw new Refusal('out-of-order', `Request ${id} is already ${request.status}.`);
    }
    const stamp = await this.clock.stamp(write.manager, caller);
    // Otherwise the counterparty could wait to see how the trade turns out.
    if (from === 'operator' && status === 'granted' && !isBefore(stamp.at, request.start)) {
      throw new Refusal('too-late', `Delivery began at ${request.start}, so the trade stands.`);
    }
    const notice = { ...noticeOf(request), status };
    write.record('trade-request.decided', notice, toCounterparty(request));
    return this.change(write, request, {
      status,
      decision: { ...stamp, reason: reason ?? null },
      formedTrade: status === 'granted' ? await carryOut(write, request, stamp.at) : null,
      failureSummaryAwaited:
        status === 'refused' && type === 'cancellation' && from === 'counterparty',
    });
  }

  /** Procurement Framework 11.17. */
  async summariseFailure(
    write: Write,
    caller: Caller,
    id: string,
    summary: NewFailureSummary,
  ): Promise<TradeRequest> {
    const request = await this.hold(write, caller, id);
    if (partyOf(caller) !== 'counterparty') {
      throw new Refusal('wrong-party', 'The counterparty gives the summary of its failure.');
    }
    if (!request.failureSummaryAwaited) {
      throw new Refusal('out-of-order', `No failure summary is awaited for request ${id}.`);
    }
    const failureSummary = { ...summary, given: await this.clock.stamp(write.manager, caller) };
    write.record('trade-request.failure-summarised', noticeOf(request), toCounterparty(request));
    return this.change(write, request, { failureSummary, failureSummaryAwaited: false });
  }

  async find(caller: Caller, id: string, manager = this.database.manager): Promise<RequestRecord> {
    const request = await manager.findOneBy(RequestRecord, { position: positionOf(id) });
    if (request && caller.maySee(request.participant)) return request;
    throw new Refusal('not-found', `There is no request ${id}.`);
  }

  async list(caller: Caller, query: RequestQuery): Promise<Page<TradeRequest>> {
    const selection = newestFirst(query, {
      trade: query.trade,
      participant: visibleParticipant(caller, query.participant),
      status: query.status,
      failureSummaryAwaited: query.awaiting && true,
    });
    return pageOf(await this.database.manager.find(RequestRecord, selection), query, viewOf);
  }

  private async hold({ manager }: Write, caller: Caller, id: string): Promise<RequestRecord> {
    await holdTrades(manager);
    return this.find(caller, id, manager);
  }

  private async change(
    { manager }: Write,
    request: RequestRecord,
    change: Partial<RequestRecord>,
  ): Promise<TradeRequest> {
    await manager.update(RequestRecord, { position: request.position }, change);
    return viewOf({ ...request, ...change });
  }
}
