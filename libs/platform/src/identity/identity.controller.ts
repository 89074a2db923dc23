import { Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { ROLES } from '#domain';
import { Endpoint } from '../http/endpoint';
import { PageQuery, pageShape, type Page } from '../http/paging';
import { Draft } from '../validation/draft';
import { DraftBody, ValidBody, ValidQuery } from '../validation/parameters';
import { InWrite, Write } from '../writes/write';
import { AdministratorAccess } from './administrator-access';
import { ApiKey, IssuedApiKey, KeyHolder, NewApiKey, SignIn } from './api-key.dto';
import { ApiKeysService, holderOf, ISSUES_A_KEY } from './api-keys.service';
import { Caller, Calling } from './caller';

@ApiTags('Identity')
@Controller('v1')
export class IdentityController {
  constructor(
    private readonly keys: ApiKeysService,
    private readonly access: AdministratorAccess,
  ) {}

  @Post('sign-ins')
  @Endpoint({ roles: 'public', summary: 'Trade a one-time code for a key', ...ISSUES_A_KEY })
  signIn(@InWrite() write: Write, @ValidBody(SignIn) { code }: SignIn): Promise<IssuedApiKey> {
    return this.access.signIn(write, code);
  }

  @Get('me')
  @Endpoint({ roles: ROLES, summary: 'Whose key or session this is', reply: KeyHolder })
  me(@Calling() caller: Caller): KeyHolder {
    return holderOf(caller);
  }

  @Post('api-keys')
  @Endpoint({ roles: ['admin'], summary: 'Make an API key', ...ISSUES_A_KEY })
  createKey(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @DraftBody(NewApiKey) draft: Draft<NewApiKey>,
  ): Promise<IssuedApiKey> {
    return this.keys.create(write, caller, draft);
  }

  @Get('api-keys')
  @Endpoint({ roles: ['admin', 'auditor'], summary: 'List API keys', reply: pageShape(ApiKey) })
  listKeys(@ValidQuery(PageQuery) query: PageQuery): Promise<Page<ApiKey>> {
    return this.keys.list(query);
  }

  @Delete('api-keys/:id')
  @Endpoint({ roles: ['admin'], summary: 'Revoke a key, and end its sockets', reply: ApiKey })
  revokeKey(@InWrite() write: Write, @Param('id') id: string): Promise<ApiKey> {
    return this.keys.revoke(write, id);
  }
}
