import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { isBefore, STAFF } from '#domain';
import { Caller, Calling, Clock, Draft, DraftBody, Endpoint, insertRow } from '#platform';
import { InWrite, newestFirst, ObjectField, pageOf, PageQuery } from '#platform';
import { pageShape, Stamp, TextField, ValidQuery, WholeField, Write, type Page } from '#platform';
import { findTrade, noticeOf } from '../trades/trade-book';
import { NewCall } from './call.dto';
import { CallRecord } from './call.entity';

class Call extends NewCall {
  @WholeField() id!: number;
  @TextField() trade!: string;
  @ObjectField(Stamp) logged!: Stamp;
}

function viewOf({ position: id, ...call }: CallRecord): Call {
  return { id, ...call };
}

/** Procurement Framework 5.2-5.4: in a dispute, the recording takes precedence. */
@ApiTags('Trades')
@Controller('v1/trades/:id/calls')
export class CallsController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  @Post()
  @Endpoint({ roles: ['trader'], summary: 'Log a recorded call', reply: Call, status: 201 })
  async log(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @DraftBody(NewCall) draft: Draft<NewCall>,
  ): Promise<Call> {
    const trade = await findTrade(write.manager, caller, id);
    const logged = await this.clock.stamp(write.manager, caller);
    const fault = { path: 'at', code: 'in-the-future', message: `must not be after ${logged.at}` };
    const given = draft.accept(isBefore(logged.at, draft.sound.at ?? logged.at) ? [fault] : []);
    const call = await insertRow(write.manager, CallRecord, { trade: id, ...given, logged });
    write.record('trade.call-logged', { ...noticeOf(trade), call: call.position });
    return viewOf(call);
  }

  @Get()
  @Endpoint({ roles: STAFF, summary: "A trade's calls, last logged first", reply: pageShape(Call) })
  async list(
    @Calling() caller: Caller,
    @Param('id') trade: string,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<Call>> {
    const { manager } = this.database;
    await findTrade(manager, caller, trade);
    return pageOf(await manager.find(CallRecord, newestFirst(query, { trade })), query, viewOf);
  }
}
