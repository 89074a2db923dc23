import { Injectable } from '@nestjs/common';
import { isUUID } from 'class-validator';
import { DataSource, type EntityManager } from 'typeorm';
import { changesOf, Refusal, type Fault, type Organisation } from '#domain';
import { Clock } from '../clock/clock';
import { lock } from '../database/locks';
import { givenOf, oldestFirst, pageOf, type Page } from '../http/paging';
import { ApiKeysService, lastingKeyCounts } from '../identity/api-keys.service';
import type { Caller } from '../identity/caller';
import { membershipOf, organisationOf } from '../identity/membership';
import { organisationNames } from '../identity/organisations';
import { NO_OPENID } from '../openid/openid-settings';
import { Sessions } from '../sessions/sessions';
import type { Draft } from '../validation/draft';
import type { Write } from '../writes/write';
import { assertManagesUsers, assertNotOwnAccount } from './authority';
import { PasswordLinks } from './password-links';
import { NO_TOTP } from './second-step';
import { about, addUser, emailOf, lockUser, userWithEmail } from './user-records';
import type { LinkedUser, NewUser, UserAccount, UserChange, UserQuery } from './user.dto';
import { UserRecord } from './user.entity';

function viewOf(
  user: UserRecord,
  names: Map<Organisation, string>,
  keyCounts: Map<string, number>,
): UserAccount {
  const { id, name, email, organisation, managesUsers, standIn, createdAt, lastSignedInAt } = user;
  const openIdBound = user.openidSubject !== null;
  const isInvited = user.passwordHash === null && !standIn && !openIdBound;
  return {
    id,
    name,
    email,
    ...membershipOf(user),
    organisation,
    organisationName: names.get(organisation) ?? organisation,
    status: user.disabledAt ? 'disabled' : isInvited ? 'invited' : 'active',
    managesUsers,
    standIn,
    totpEnabled: user.totpSecret !== null,
    openIdBound,
    lastingKeys: keyCounts.get(id) ?? 0,
    createdAt,
    lastSignedInAt,
  };
}

async function shown(manager: EntityManager, user: UserRecord): Promise<UserAccount> {
  return viewOf(user, await organisationNames(manager), await lastingKeyCounts(manager));
}

async function claimEmail(manager: EntityManager, email: string): Promise<void> {
  await lock(manager, `email:${email}`);
  if (!(await userWithEmail(manager, email))) return;
  throw new Refusal('already-exists', `There is already a user with the address ${email}.`);
}

function misplaced(path: string, message: string): Fault {
  return { path, code: 'not-for-this-role', message };
}

const ONLY_OUTSIDERS = misplaced('managesUsers', 'is only for the roles participant and owner');

function assertNoStandIn({ standIn, name }: UserRecord): void {
  if (standIn)
    throw new Refusal('no-account', `${name} is a stand-in, and has no account to change.`);
}

@Injectable()
export class UsersService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly keys: ApiKeysService,
    private readonly links: PasswordLinks,
    private readonly sessions: Sessions,
  ) {}

  async list(caller: Caller, query: UserQuery): Promise<Page<UserAccount>> {
    const { manager } = this.database;
    const organisation = caller.confinedTo ?? (query.organisation as Organisation | undefined);
    if (query.organisation && query.organisation !== organisation) return { items: [], next: null };
    const users = await manager.find(UserRecord, oldestFirst(query, { organisation }));
    const names = await organisationNames(manager);
    const keyCounts = await lastingKeyCounts(manager);
    return pageOf(users, query, (user) => viewOf(user, names, keyCounts));
  }

  async invite(write: Write, caller: Caller, draft: Draft<NewUser>): Promise<LinkedUser> {
    const { manager } = write;
    const { organisation, faults } = await organisationOf(manager, draft);
    if (draft.sound.role && (caller.confinedTo ?? organisation) !== organisation) {
      throw new Refusal('not-allowed', 'You may invite people only to your own organisation.');
    }
    if (draft.sound.managesUsers && organisation === 'operator' && faults.length === 0) {
      faults.push(ONLY_OUTSIDERS);
    }
    const { name, email, role, managesUsers = false } = draft.accept(faults);
    assertManagesUsers(caller);
    await claimEmail(manager, emailOf(email));
    const user = await addUser(write, {
      name: name.trim(),
      email: emailOf(email),
      role,
      organisation,
      managesUsers,
      standIn: false,
      createdAt: await this.clock.now(manager),
    });
    return { ...(await shown(manager, user)), ...(await this.links.issue(write, user)) };
  }

  async change(
    write: Write,
    caller: Caller,
    id: string,
    draft: Draft<UserChange>,
  ): Promise<UserAccount> {
    const { manager } = write;
    draft.accept();
    const user = await this.managed(manager, caller, id);
    assertNoStandIn(user);
    const isStaff = user.organisation === 'operator';
    const { name, email, ...rest } = draft.accept([
      ...(isStaff && draft.sound.managesUsers ? [ONLY_OUTSIDERS] : []),
      ...(!isStaff && draft.has('role')
        ? [misplaced('role', "is only for the operator's staff")]
        : []),
    ]);
    const patch = givenOf({ ...rest, name: name?.trim(), email: email && emailOf(email) });
    const changes = changesOf(user, patch);
    const changed = { ...user, ...patch };
    if (changes.some(({ path }) => path !== 'name')) assertNotOwnAccount(caller, user.id);
    if (changed.email !== user.email) {
      await claimEmail(manager, changed.email);
      await this.links.withdrawAll(manager, user.id);
      await this.unbind(write, changed);
    }
    if (changed.role !== user.role) await this.keys.revokePersonal(write, user.id);
    if (changed.role !== user.role || changed.email !== user.email) {
      await this.sessions.endAll(write, user.id);
    }
    if (changes.length > 0) {
      await manager.update(UserRecord, user.id, patch);
      write.record('user.changed', { ...about(changed), changes }, { also: user.organisation });
    }
    return shown(manager, changed);
  }

  async setDisabled(
    write: Write,
    caller: Caller,
    id: string,
    disabled: boolean,
  ): Promise<UserAccount> {
    const { manager } = write;
    const user = await this.managed(manager, caller, id);
    assertNotOwnAccount(caller, user.id);
    if (disabled === (user.disabledAt !== null)) return shown(manager, user);
    const disabledAt = disabled ? await this.clock.now(manager) : null;
    await manager.update(UserRecord, user.id, { disabledAt });
    write.record(disabled ? 'user.disabled' : 'user.enabled', about(user), {
      also: user.organisation,
    });
    await this.sessions.endAll(write, user.id);
    await this.links.withdrawAll(manager, user.id);
    await this.keys.revokePersonal(write, user.id);
    return shown(manager, { ...user, disabledAt });
  }

  async sendLink(write: Write, caller: Caller, id: string): Promise<LinkedUser> {
    const { manager } = write;
    const user = await this.managed(manager, caller, id);
    assertNotOwnAccount(caller, user.id);
    assertNoStandIn(user);
    if (user.disabledAt) throw new Refusal('out-of-order', `Enable ${user.name} first.`);
    await this.links.withdrawAll(manager, user.id);
    return { ...(await shown(manager, user)), ...(await this.links.issue(write, user)) };
  }

  async removeTotp(write: Write, caller: Caller, id: string): Promise<UserAccount> {
    const user = await this.managed(write.manager, caller, id);
    assertNotOwnAccount(caller, user.id);
    if (user.totpSecret !== null) {
      await write.manager.update(UserRecord, user.id, NO_TOTP);
      write.record('user.totp-removed', about(user), { also: user.organisation });
      await this.sessions.endAll(write, user.id);
    }
    return shown(write.manager, { ...user, ...NO_TOTP });
  }

  /** Also for a person who is disabled already. */
  async disableWithKeys(write: Write, caller: Caller, id: string): Promise<UserAccount> {
    const user = await this.setDisabled(write, caller, id, true);
    await this.keys.revokeMadeBy(write, user.id, givenOf({ organisation: caller.confinedTo }));
    return { ...user, lastingKeys: 0 };
  }

  async removeOpenId(write: Write, caller: Caller, id: string): Promise<UserAccount> {
    const user = await this.managed(write.manager, caller, id);
    assertNotOwnAccount(caller, user.id);
    await this.unbind(write, user);
    return shown(write.manager, user);
  }

  /** The next sign-in through the provider goes by the account's address again. */
  private async unbind(write: Write, user: UserRecord): Promise<void> {
    if (user.openidSubject === null) return;
    Object.assign(user, NO_OPENID);
    await write.manager.update(UserRecord, user.id, NO_OPENID);
    write.record('user.openid-unbound', about(user));
    await this.sessions.endAll(write, user.id);
  }

  private async managed(manager: EntityManager, caller: Caller, id: string): Promise<UserRecord> {
    assertManagesUsers(caller);
    const reach = { id, ...givenOf({ organisation: caller.confinedTo }) };
    if (isUUID(id) && (await manager.existsBy(UserRecord, reach))) return lockUser(manager, id);
    throw new Refusal('not-found', `There is no user ${id}.`);
  }
}
