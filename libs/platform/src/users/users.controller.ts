import { Controller, Delete, Get, Param, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../http/endpoint';
import { pageShape, type Page } from '../http/paging';
import { Caller, Calling } from '../identity/caller';
import { Draft } from '../validation/draft';
import { DraftBody, ValidQuery } from '../validation/parameters';
import { InWrite, Write } from '../writes/write';
import { Disabling, LinkedUser, NewUser, UserAccount, UserChange, UserQuery } from './user.dto';
import { UsersService } from './users.service';

/** Of a participant's or an owner's people, only its administrators may change anything. */
const MANAGERS = { roles: ['admin', 'participant', 'owner'], reply: UserAccount } as const;
const ISSUES_A_LINK = { ...MANAGERS, reply: LinkedUser, status: 201, secrets: ['link'] } as const;

@ApiTags('Users')
@Controller('v1/users')
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Get()
  @Endpoint({
    roles: [...MANAGERS.roles, 'auditor'],
    summary: 'List people. Outsiders see their own',
    reply: pageShape(UserAccount),
  })
  list(
    @Calling() caller: Caller,
    @ValidQuery(UserQuery) query: UserQuery,
  ): Promise<Page<UserAccount>> {
    return this.users.list(caller, query);
  }

  @Post()
  @Endpoint({ ...ISSUES_A_LINK, summary: 'Invite a person' })
  invite(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @DraftBody(NewUser) draft: Draft<NewUser>,
  ): Promise<LinkedUser> {
    return this.users.invite(write, caller, draft);
  }

  @Patch(':id')
  @Endpoint({ ...MANAGERS, summary: 'Change a name, address or role' })
  change(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @DraftBody(UserChange) draft: Draft<UserChange>,
  ): Promise<UserAccount> {
    return this.users.change(write, caller, id, draft);
  }

  @Post(':id/disable')
  @Endpoint({ ...MANAGERS, summary: "End a person's sessions, links and personal keys" })
  disable(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidQuery(Disabling) { keys }: Disabling,
  ): Promise<UserAccount> {
    return keys === 'all'
      ? this.users.disableWithKeys(write, caller, id)
      : this.users.setDisabled(write, caller, id, true);
  }

  @Post(':id/enable')
  @Endpoint({ ...MANAGERS, summary: 'Let a person sign in again' })
  enable(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<UserAccount> {
    return this.users.setDisabled(write, caller, id, false);
  }

  @Post(':id/links')
  @Endpoint({ ...ISSUES_A_LINK, summary: 'Send a new invitation, or a reset link' })
  sendLink(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<LinkedUser> {
    return this.users.sendLink(write, caller, id);
  }

  @Delete(':id/openid')
  @Endpoint({ ...MANAGERS, roles: ['admin'], summary: 'Unbind an account from its OpenID subject' })
  removeOpenId(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<UserAccount> {
    return this.users.removeOpenId(write, caller, id);
  }

  @Delete(':id/totp')
  @Endpoint({ ...MANAGERS, summary: 'Remove the second step of a person who has lost it' })
  removeTotp(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<UserAccount> {
    return this.users.removeTotp(write, caller, id);
  }
}
