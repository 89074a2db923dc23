import { Controller, Ip, Post, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Endpoint } from '../http/endpoint';
import { SessionState } from '../sessions/session.dto';
import { Sessions } from '../sessions/sessions';
import { Draft } from '../validation/draft';
import { DraftBody, ValidBody } from '../validation/parameters';
import { ChosenPassword, FirstAdministrator, LinkToken, PasswordLink } from './account.dto';
import { ResetReply, ResetRequest } from './account.dto';
import { NewPasswords } from './new-passwords';

const ANYONE = { roles: 'public', ownWrites: true } as const;

@ApiTags('Signing in')
@Controller('v1')
export class NewPasswordsController {
  constructor(
    private readonly passwords: NewPasswords,
    private readonly sessions: Sessions,
  ) {}

  @Post('password-links')
  @Endpoint({ ...ANYONE, summary: 'Ask for a reset link by mail', reply: ResetReply })
  async ask(
    @ValidBody(ResetRequest) { email }: ResetRequest,
    @Ip() address: string,
  ): Promise<ResetReply> {
    return { sendsMail: await this.passwords.askForReset(email, address) };
  }

  @Post('password-links/check')
  @Endpoint({ ...ANYONE, summary: 'Whose link this is, if it works', reply: PasswordLink })
  check(@ValidBody(LinkToken) { token }: LinkToken): Promise<PasswordLink> {
    return this.passwords.describeLink(token);
  }

  @Post('password-links/use')
  @Endpoint({ ...ANYONE, summary: 'Choose a password with a link', reply: SessionState })
  async use(
    @DraftBody(ChosenPassword) draft: Draft<ChosenPassword>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SessionState> {
    return this.sessions.handOver(reply, await this.passwords.useLink(draft, reply.request));
  }

  @Post('sign-ins/account')
  @Endpoint({ ...ANYONE, summary: 'Trade a one-time code for an account', reply: SessionState })
  async makeAdministrator(
    @DraftBody(FirstAdministrator) draft: Draft<FirstAdministrator>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SessionState> {
    const token = await this.passwords.makeAdministrator(draft, reply.request);
    return this.sessions.handOver(reply, token);
  }
}
