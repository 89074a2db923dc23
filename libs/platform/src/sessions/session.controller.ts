import { Controller, Delete, Get, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Endpoint } from '../http/endpoint';
import { Caller, Calling, type SignedRequest } from '../identity/caller';
import { WritePath } from '../writes/write-path';
import { sessionTokenOf } from './session-cookie';
import { SessionState } from './session.dto';
import { Sessions } from './sessions';

const ANYONE = { roles: 'public', reply: SessionState, beforeTotp: true } as const;

@ApiTags('Signing in')
@Controller('v1/session')
export class SessionController {
  constructor(
    private readonly sessions: Sessions,
    private readonly writes: WritePath,
  ) {}

  @Get()
  @Endpoint({ ...ANYONE, summary: 'Who is signed in, if anybody' })
  read(@Req() request: SignedRequest): Promise<SessionState> {
    return this.sessions.stateOf(request, request.caller);
  }

  @Delete()
  @Endpoint({ ...ANYONE, summary: 'Sign out', ownWrites: true })
  async signOut(
    @Calling() caller: Caller | undefined,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SessionState> {
    const token = sessionTokenOf(reply.request.headers);
    await this.writes.run(caller, (write) => this.sessions.endByToken(write, token));
    return this.sessions.handOver(reply, undefined);
  }
}
