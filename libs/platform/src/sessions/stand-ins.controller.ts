import { Controller, Get, Post, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { DataSource } from 'typeorm';
import { codeOf, Refusal, STAFF, type Organisation, type Role } from '#domain';
import { Clock } from '../clock/clock';
import { lock } from '../database/locks';
import { Endpoint } from '../http/endpoint';
import { pageOfList, PageQuery, pageShape, type Page } from '../http/paging';
import { Membership, membershipOf, organisationOf } from '../identity/membership';
import { organisationNames } from '../identity/organisations';
import { addUser, callerOf } from '../users/user-records';
import { UserRecord } from '../users/user.entity';
import { Draft } from '../validation/draft';
import { DraftBody, ValidQuery } from '../validation/parameters';
import type { Write } from '../writes/write';
import { WritePath } from '../writes/write-path';
import { OneClick } from './one-click';
import { Member, SessionState } from './session.dto';
import { Sessions } from './sessions';

const TITLES: Record<Role, string> = {
  admin: 'administrator',
  trader: 'Duty Trader',
  participant: 'trader',
  analyst: 'analyst',
  approver: 'approver',
  owner: 'owner',
  auditor: 'auditor',
};

function nameOf(role: Role, organisation: Organisation): string {
  return `Sandbox ${organisation === 'operator' ? '' : `${codeOf(organisation)} `}${TITLES[role]}`;
}

function rolesIn(organisation: Organisation): readonly Role[] {
  if (organisation === 'operator') return STAFF;
  return [organisation.startsWith('owner:') ? 'owner' : 'participant'];
}

/** Mounted only in a sandbox. Each role of each organisation has one person, made when first used. */
@ApiTags('Sandbox')
@Controller('v1/sandbox')
export class StandInsController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly oneClick: OneClick,
    private readonly sessions: Sessions,
    private readonly writes: WritePath,
  ) {}

  @Get('people')
  @Endpoint({ roles: 'public', summary: 'Whom one click signs in', reply: pageShape(Member) })
  async list(
    @Req() request: FastifyRequest,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<Member>> {
    this.assertOffered(request);
    const names = await organisationNames(this.database.manager);
    const people = [...names].flatMap(([organisation, organisationName]) =>
      rolesIn(organisation).map((role) => ({
        name: nameOf(role, organisation),
        ...membershipOf({ role, organisation }),
        organisation,
        organisationName,
      })),
    );
    return pageOfList(people, query);
  }

  @Post('sign-ins')
  @Endpoint({
    roles: 'public',
    summary: 'Sign in as any role',
    reply: SessionState,
    ownWrites: true,
  })
  async signIn(
    @DraftBody(Membership) draft: Draft<Membership>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SessionState> {
    this.assertOffered(reply.request);
    const { organisation, faults } = await organisationOf(this.database.manager, draft);
    const { role } = draft.accept(faults);
    const user = await this.writes.run(undefined, (write) =>
      this.standIn(write, role, organisation),
    );
    if (user.disabledAt) throw new Refusal('sign-in-failed', `${user.name} has been disabled.`);
    const token = await this.writes.run(callerOf(user), (write) =>
      this.sessions.start(write, user, 'one-click', reply.request),
    );
    return this.sessions.handOver(reply, token);
  }

  private assertOffered({ headers }: FastifyRequest): void {
    if (this.oneClick.isOfferedTo(headers)) return;
    throw new Refusal('not-found', 'This sandbox does not offer one-click sign-in.');
  }

  private async standIn(write: Write, role: Role, organisation: Organisation): Promise<UserRecord> {
    await lock(write.manager, 'stand-ins');
    const place = { role, organisation, standIn: true };
    const isOutsider = organisation !== 'operator';
    const domain = `${isOutsider ? codeOf(organisation).toLowerCase() : 'operator'}.example`;
    return (
      (await write.manager.findOneBy(UserRecord, place)) ??
      addUser(write, {
        ...place,
        name: nameOf(role, organisation),
        email: `sandbox-${role}@${domain}`,
        managesUsers: isOutsider,
        createdAt: await this.clock.now(write.manager),
      })
    );
  }
}
