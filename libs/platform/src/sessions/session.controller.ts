import { Controller, Delete, Get, Post, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Endpoint } from '../http/endpoint';
import { Caller, Calling, type SignedRequest } from '../identity/caller';
import { ValidBody } from '../validation/parameters';
import { WritePath } from '../writes/write-path';
import { sessionTokenOf } from './session-cookie';
import { Credentials, SessionState } from './session.dto';
import { Sessions } from './sessions';
import { SigningIn } from './signing-in';

const ANYONE = { roles: 'public', reply: SessionState, beforeTotp: true } as const;

@ApiTags('Signing in')
@Controller('v1/session')
export class SessionController {
  constructor(
    private readonly sessions: Sessions,
    private readonly signingIn: SigningIn,
    private readonly writes: WritePath,
  ) {}

  @Get()
  @Endpoint({ ...ANYONE, summary: 'Who is signed in, if anybody' })
  read(@Req() request: SignedRequest): Promise<SessionState> {
    return this.sessions.stateOf(request, request.caller);
  }

  @Post()
  @Endpoint({ ...ANYONE, summary: 'Sign in', ownWrites: true })
  async signIn(
    @ValidBody(Credentials) credentials: Credentials,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SessionState> {
    return this.sessions.handOver(reply, await this.signingIn.signIn(credentials, reply.request));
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
