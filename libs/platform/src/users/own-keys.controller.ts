import { Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { ROLES } from '#domain';
import { Endpoint } from '../http/endpoint';
import { PageQuery, pageShape, type Page } from '../http/paging';
import { ApiKey, ApiKeyName, type IssuedApiKey } from '../identity/api-key.dto';
import { ApiKeysService, ISSUES_A_KEY } from '../identity/api-keys.service';
import { notSignedIn } from '../identity/authenticator';
import { Caller, Calling } from '../identity/caller';
import { ValidBody, ValidQuery } from '../validation/parameters';
import { InWrite, Write } from '../writes/write';
import { assertManagesUsers, sessionOf } from './authority';
import { lockUser } from './user-records';

const OUTSIDERS = ['participant', 'owner'] as const;
const KEYS = pageShape(ApiKey);

function ownKeys(caller: Caller): { madeBy: string; personal: true } {
  return { madeBy: sessionOf(caller).user, personal: true };
}

/** Keys that people make without the operator's administrator. No key can make one of these. */
@ApiTags('Account')
@Controller('v1')
export class OwnKeysController {
  constructor(private readonly keys: ApiKeysService) {}

  @Get('account/api-keys')
  @Endpoint({ roles: ROLES, summary: 'Your personal keys', reply: KEYS })
  listPersonal(
    @Calling() caller: Caller,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<ApiKey>> {
    return this.keys.list(query, ownKeys(caller));
  }

  @Post('account/api-keys')
  @Endpoint({ roles: ROLES, summary: 'Make a personal key, with your role', ...ISSUES_A_KEY })
  async makePersonal(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @ValidBody(ApiKeyName) terms: ApiKeyName,
  ): Promise<IssuedApiKey> {
    // Under the lock, so that it cannot slip past a disabling or a change of role.
    const maker = await lockUser(write.manager, sessionOf(caller).user);
    if (maker.disabledAt) throw notSignedIn();
    const { role, organisation } = maker;
    return this.keys.issue(write, { ...terms, role, organisation }, { by: caller, personal: true });
  }

  @Delete('account/api-keys/:id')
  @Endpoint({ roles: ROLES, summary: 'Revoke a personal key', reply: ApiKey })
  revokePersonal(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<ApiKey> {
    return this.keys.revoke(write, id, ownKeys(caller));
  }

  @Get('organisation/api-keys')
  @Endpoint({ roles: OUTSIDERS, summary: 'Every key of your organisation', reply: KEYS })
  list(
    @Calling() { organisation }: Caller,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<ApiKey>> {
    return this.keys.list(query, { organisation });
  }

  @Post('organisation/api-keys')
  @Endpoint({ roles: OUTSIDERS, summary: 'Make it a key, as its administrator', ...ISSUES_A_KEY })
  make(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @ValidBody(ApiKeyName) terms: ApiKeyName,
  ): Promise<IssuedApiKey> {
    assertManagesUsers(caller);
    const { role, organisation } = caller;
    return this.keys.issue(write, { ...terms, role, organisation }, { by: caller });
  }

  @Delete('organisation/api-keys/:id')
  @Endpoint({ roles: OUTSIDERS, summary: 'Revoke its key, as its administrator', reply: ApiKey })
  revoke(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<ApiKey> {
    assertManagesUsers(caller);
    return this.keys.revoke(write, id, { organisation: caller.organisation });
  }
}
