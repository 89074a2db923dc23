import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { DataSource } from 'typeorm';
import { Refusal, type UserEvents } from '#domain';
import { Clock } from '../clock/clock';
import { lock } from '../database/locks';
import { AdministratorAccess } from '../identity/administrator-access';
import { mustUseOpenId, openIdRequired } from '../openid/openid-settings';
import { Attempts } from '../sessions/attempts';
import { Sessions } from '../sessions/sessions';
import type { Draft } from '../validation/draft';
import type { Write } from '../writes/write';
import { WritePath } from '../writes/write-path';
import type { ChosenPassword, FirstAdministrator, PasswordLink } from './account.dto';
import { PasswordLinks, type Purpose } from './password-links';
import { hashPassword, passwordFaults } from './passwords';
import { NO_TOTP } from './second-step';
import { about, addUser, callerOf, emailOf, lockUser, userWithEmail } from './user-records';
import { UserRecord } from './user.entity';

/** Longer than making a link takes, so that the time does not show whether one was made. */
const RESET_REPLY_MS = 400;

/** Every way in which a person comes to have a new password. */
@Injectable()
export class NewPasswords {
  constructor(
    private readonly database: DataSource,
    private readonly access: AdministratorAccess,
    private readonly attempts: Attempts,
    private readonly clock: Clock,
    private readonly links: PasswordLinks,
    private readonly sessions: Sessions,
    private readonly writes: WritePath,
  ) {}

  /** The user's row must be locked. */
  async set(
    write: Write,
    user: UserRecord,
    passwordHash: string,
    through: UserEvents['user.password-set']['through'],
  ): Promise<void> {
    await write.manager.update(UserRecord, user.id, { passwordHash, totpOfferedSecret: null });
    write.record('user.password-set', { ...about(user), through });
    await this.links.withdrawAll(write.manager, user.id);
    await this.sessions.endAll(write, user.id);
  }

  /** Earlier links stand, so that a stranger who asks cannot spoil one. Says whether mail works. */
  async askForReset(email: string, address: string): Promise<boolean> {
    await this.attempts.take(
      { subject: `resets from ${address}`, most: 100 },
      { subject: `reset of ${emailOf(email)}`, most: 3 },
    );
    if (!(await this.links.canMail(this.database.manager))) return false;
    const mail = this.writes.run(undefined, async (write) => {
      const found = await userWithEmail(write.manager, email);
      const user = found && (await lockUser(write.manager, found.id));
      if (user?.disabledAt === null) await this.links.issue(write, user);
    });
    await Promise.all([mail, sleep(RESET_REPLY_MS)]);
    return true;
  }

  async describeLink(token: string): Promise<PasswordLink> {
    const { user, purpose } = await this.openLink(token);
    return { purpose, name: user.name, email: user.email };
  }

  /** Gives a session's token, unless the person has a second step: a mailbox must not replace it. */
  async useLink(
    draft: Draft<ChosenPassword>,
    request: FastifyRequest,
  ): Promise<string | undefined> {
    const { token, password } = draft.accept();
    const { user: seen } = await this.openLink(token);
    draft.accept(passwordFaults(password, seen));
    const hash = await hashPassword(password);
    return this.writes.run(callerOf(seen), async (write) => {
      const user = await lockUser(write.manager, seen.id);
      const { purpose } = await this.links.find(write.manager, token);
      await this.set(write, user, hash, purpose);
      return user.totpSecret ? undefined : this.sessions.start(write, user, 'link', request);
    });
  }

  /** With the address of an administrator who is locked out, it restores that account. */
  async makeAdministrator(
    draft: Draft<FirstAdministrator>,
    request: FastifyRequest,
  ): Promise<string> {
    const { code, password, ...typed } = draft.accept();
    const person = { name: typed.name.trim(), email: emailOf(typed.email) };
    draft.accept(passwordFaults(password, person));
    await this.attempts.take({ subject: `one-time codes from ${request.ip}`, most: 20 });
    const hash = await hashPassword(password);
    return this.writes.run(undefined, async (write) => {
      await this.access.spend(write, code);
      const user = await this.administrator(write, person);
      await this.set(write, user, hash, 'one-time-code');
      // The way back in when a required provider is lost.
      return this.sessions.startRegardless(write, user, 'link', request);
    });
  }

  private async openLink(token: string): Promise<{ user: UserRecord; purpose: Purpose }> {
    const { manager } = this.database;
    const { userId, purpose } = await this.links.find(manager, token);
    const user = await manager.findOneByOrFail(UserRecord, { id: userId });
    if (await mustUseOpenId(manager, user)) throw openIdRequired();
    return { user, purpose };
  }

  private async administrator(
    write: Write,
    person: { name: string; email: string },
  ): Promise<UserRecord> {
    const { manager } = write;
    await lock(manager, `email:${person.email}`);
    const found = await userWithEmail(manager, person.email);
    if (!found) {
      const place = {
        role: 'admin',
        organisation: 'operator',
        managesUsers: false,
        standIn: false,
      } as const;
      return addUser(write, { ...person, ...place, createdAt: await this.clock.now(manager) });
    }
    const user = await lockUser(manager, found.id);
    if (user.role !== 'admin') {
      throw new Refusal('already-exists', `${user.email} belongs to a user with another role.`);
    }
    await manager.update(UserRecord, user.id, { ...NO_TOTP, disabledAt: null });
    if (user.disabledAt) write.record('user.enabled', about(user));
    if (user.totpSecret) write.record('user.totp-removed', about(user));
    return user;
  }
}
