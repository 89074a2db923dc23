import { Controller, Get, Post, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { ROLES } from '#domain';
import { Endpoint } from '../http/endpoint';
import { Caller, Calling } from '../identity/caller';
import { SessionState } from '../sessions/session.dto';
import { Sessions } from '../sessions/sessions';
import { ValidBody } from '../validation/parameters';
import { BothSteps, PasswordChange, RecoveryCodes, TotpCode } from './account.dto';
import { TotpOffer, TotpRequest, TotpState } from './account.dto';
import { AccountService } from './account.service';

const SECRET = { roles: ROLES, ownWrites: true } as const;
const SETTING_UP = { ...SECRET, beforeTotp: true } as const;

@ApiTags('Account')
@Controller('v1/account')
export class AccountController {
  constructor(
    private readonly account: AccountService,
    private readonly sessions: Sessions,
  ) {}

  @Post('password')
  @Endpoint({ ...SECRET, summary: 'Change your password', reply: SessionState })
  async changePassword(
    @Calling() caller: Caller,
    @ValidBody(PasswordChange) change: PasswordChange,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SessionState> {
    const token = await this.account.changePassword(caller, change, reply.request);
    return this.sessions.handOver(reply, token);
  }

  @Get('totp')
  @Endpoint({ roles: ROLES, summary: 'Your second step', reply: TotpState })
  totp(@Calling() caller: Caller): Promise<TotpState> {
    return this.account.totpState(caller);
  }

  @Post('totp')
  @Endpoint({ ...SETTING_UP, summary: 'Get a secret for an authenticator app', reply: TotpOffer })
  offer(
    @Calling() caller: Caller,
    @ValidBody(TotpRequest) { currentPassword }: TotpRequest,
  ): Promise<TotpOffer> {
    return this.account.offerTotp(caller, currentPassword);
  }

  @Post('totp/confirm')
  @Endpoint({ ...SETTING_UP, summary: 'Turn it on with a first code', reply: RecoveryCodes })
  confirm(
    @Calling() caller: Caller,
    @ValidBody(TotpCode) { code }: TotpCode,
  ): Promise<RecoveryCodes> {
    return this.account.confirmTotp(caller, code);
  }

  @Post('totp/remove')
  @Endpoint({ ...SECRET, summary: 'Turn it off', reply: TotpState })
  remove(@Calling() caller: Caller, @ValidBody(BothSteps) steps: BothSteps): Promise<TotpState> {
    return this.account.removeTotp(caller, steps);
  }

  @Post('recovery-codes')
  @Endpoint({ ...SECRET, summary: 'Replace your recovery codes', reply: RecoveryCodes })
  renew(@Calling() caller: Caller, @ValidBody(BothSteps) steps: BothSteps): Promise<RecoveryCodes> {
    return this.account.renewRecoveryCodes(caller, steps);
  }
}
