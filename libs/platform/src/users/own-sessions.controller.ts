import { Controller, Delete, Get, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { instantOf, Refusal, ROLES } from '#domain';
import { Endpoint } from '../http/endpoint';
import { pageOfList, PageQuery, pageShape, type Page } from '../http/paging';
import { Caller, Calling } from '../identity/caller';
import { Sessions } from '../sessions/sessions';
import { ValidQuery } from '../validation/parameters';
import { InWrite, Write } from '../writes/write';
import { EndedSessions, OpenSession } from './account.dto';
import { sessionOf } from './authority';

type Row = Omit<OpenSession, 'startedAt' | 'lastSeenAt'> & { startedAt: Date; lastSeenAt: Date };

@ApiTags('Account')
@Controller('v1/account/sessions')
export class OwnSessionsController {
  constructor(
    private readonly database: DataSource,
    private readonly sessions: Sessions,
  ) {}

  @Get()
  @Endpoint({ roles: ROLES, summary: 'Where you are signed in', reply: pageShape(OpenSession) })
  async list(
    @Calling() caller: Caller,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<OpenSession>> {
    const { user, id } = sessionOf(caller);
    // Strangers share a stand-in, and must not see each other's addresses.
    const rows = await this.database.query<Row[]>(
      `SELECT s.id, s.id = $2 AS current, address, browser,
         started_at AS "startedAt", last_seen_at AS "lastSeenAt"
       FROM platform.live_sessions s JOIN platform.users u ON u.id = user_id
       WHERE user_id = $1 AND (s.id = $2 OR NOT stand_in) ORDER BY started_at DESC`,
      [user, id],
    );
    const sessions = rows.map((row) => ({
      ...row,
      startedAt: instantOf(row.startedAt),
      lastSeenAt: instantOf(row.lastSeenAt),
    }));
    return pageOfList(sessions, query);
  }

  @Delete()
  @Endpoint({ roles: ROLES, summary: 'End all your other sessions', reply: EndedSessions })
  async endOthers(@InWrite() write: Write, @Calling() caller: Caller): Promise<EndedSessions> {
    const { user, id } = sessionOf(caller);
    return { ended: await this.sessions.endAll(write, user, id) };
  }

  @Delete(':id')
  @Endpoint({ roles: ROLES, summary: 'End one of your sessions', reply: EndedSessions })
  async end(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<EndedSessions> {
    const ended = await this.sessions.endOne(write, sessionOf(caller).user, id);
    if (ended === 0) throw new Refusal('not-found', `You have no session ${id}.`);
    return { ended };
  }
}
