import { Controller, Get, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { STAFF } from '#domain';
import { Caller, Calling, Clock, Endpoint, oldestFirst, pageOf, PageQuery } from '#platform';
import { pageShape } from '#platform';
import { ValidQuery, type Page } from '#platform';
import { noSuchParticipant, ParticipantRecord } from '../../participants/participant.entity';
import { creditPositionOf, openExposuresOf } from './credit-position';
import { CreditPosition } from './credit.dto';
import { UsesCredit } from './invoice-watch';

@ApiTags('Credit')
@Controller('v1/capacity/credit')
@UsesCredit()
export class CreditController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  @Get()
  @Endpoint({ roles: STAFF, summary: "Everyone's credit limit", reply: pageShape(CreditPosition) })
  async list(@ValidQuery(PageQuery) query: PageQuery): Promise<Page<CreditPosition>> {
    const { manager } = this.database;
    const participants = await manager.find(ParticipantRecord, oldestFirst(query, {}));
    const { items: codes, next } = pageOf(participants, query, ({ code }) => code);
    const now = await this.clock.now(manager);
    const items: CreditPosition[] = [];
    for (const code of codes) items.push(await creditPositionOf(manager, code, now));
    return { items, next };
  }

  @Get(':participant')
  @Endpoint({
    roles: [...STAFF, 'participant'],
    summary: 'A credit limit, and what it is made of',
    reply: CreditPosition,
  })
  async find(
    @Calling() caller: Caller,
    @Param('participant') code: string,
  ): Promise<CreditPosition> {
    const { manager } = this.database;
    if (!caller.maySee(code) || !(await manager.existsBy(ParticipantRecord, { code }))) {
      throw noSuchParticipant(code);
    }
    const position = await creditPositionOf(manager, code, await this.clock.now(manager));
    if (caller.isStaff) return position;
    return { ...position, openBids: await openExposuresOf(manager, code) };
  }
}
