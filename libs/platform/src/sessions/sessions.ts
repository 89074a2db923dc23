import { randomBytes, randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { DataSource } from 'typeorm';
import { sha256, type UserEvents } from '#domain';
import { Clock } from '../clock/clock';
import { Caller } from '../identity/caller';
import { membershipOf } from '../identity/membership';
import { organisationNames } from '../identity/organisations';
import { Installation } from '../installation/installation';
import { mustUseOpenId, openIdRequired, readOpenId } from '../openid/openid-settings';
import { about } from '../users/user-records';
import { UserRecord } from '../users/user.entity';
import type { Write } from '../writes/write';
import { OneClick } from './one-click';
import { sessionTokenOf, setSessionCookie } from './session-cookie';
import type { SessionState, SignedInUser } from './session.dto';

type SessionRow = Pick<UserRecord, 'id' | 'name' | 'role' | 'organisation' | 'managesUsers'> & {
  sessionId: string;
  totpSetupNeeded: boolean;
  aliases: string[] | null;
};

type Through = UserEvents['session.started']['through'];

@Injectable()
export class Sessions {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly installation: Installation,
    private readonly oneClick: OneClick,
  ) {}

  async find(token: string): Promise<Caller | undefined> {
    const [row] = await this.database.query<SessionRow[]>(
      `SELECT u.id, name, role, organisation, manages_users AS "managesUsers", s.id AS "sessionId",
         CASE organisation WHEN 'operator' THEN platform.aliases(u.id, NULL) END AS aliases,
         totp_secret IS NULL AND NOT stand_in AND NOT through_openid AND (totp_required_of = 'everyone'
           OR totp_required_of = 'staff' AND organisation = 'operator') AS "totpSetupNeeded"
       FROM platform.live_sessions s JOIN platform.users u ON u.id = user_id, platform.sign_in_settings
       WHERE token_sha256 = $1 AND disabled_at IS NULL AND ($2 OR NOT stand_in)`,
      [sha256(token), this.oneClick.isOn],
    );
    if (!row) return undefined;
    const { id, name, role, organisation, sessionId, aliases, ...flags } = row;
    const session = { id: sessionId, ...flags };
    const caller = new Caller(id, name, role, organisation, { id, name }, session);
    caller.aliases = aliases ?? [];
    return caller;
  }

  /** At most twice a minute, so that reading pages is not a stream of writes. */
  async touch(id: string): Promise<void> {
    await this.database.query(
      `UPDATE platform.sessions SET last_seen_at = clock_timestamp()
       WHERE id = $1 AND last_seen_at < clock_timestamp() - interval '30 seconds'`,
      [id],
    );
  }

  /** Gives its token. The session that the browser had before ends. */
  async start(
    write: Write,
    user: UserRecord,
    through: Through,
    request: FastifyRequest,
  ): Promise<string> {
    const isByPassword = through !== 'openid' && through !== 'one-click';
    // The lock keeps a session from slipping past the change that would have ended it.
    if (isByPassword && (await mustUseOpenId(write.manager, user, 'FOR SHARE')))
      throw openIdRequired();
    return this.startRegardless(write, user, through, request);
  }

  /** The same, even where staff must use single sign-on. */
  async startRegardless(
    write: Write,
    user: UserRecord,
    through: Through,
    { ip, headers }: FastifyRequest,
  ): Promise<string> {
    const { manager } = write;
    const token = randomBytes(32).toString('base64url');
    await this.endByToken(write, sessionTokenOf(headers));
    await manager.query(
      `DELETE FROM platform.sessions WHERE user_id = $1
       AND id NOT IN (SELECT id FROM platform.live_sessions WHERE user_id = $1)`,
      [user.id],
    );
    const browser = headers['user-agent']?.slice(0, 300) ?? '';
    await manager.query(
      `INSERT INTO platform.sessions (id, token_sha256, user_id, address, browser, through_openid)
       VALUES ($1, $2, $3, $4, $5, $6)`,
      [randomUUID(), sha256(token), user.id, ip, browser, through === 'openid'],
    );
    await manager.update(UserRecord, user.id, { lastSignedInAt: await this.clock.now(manager) });
    write.record('session.started', { ...about(user), through });
    return token;
  }

  async endByToken(write: Write, token: string | undefined): Promise<void> {
    if (token !== undefined) await this.end(write, 'token_sha256 = $1', [sha256(token)]);
  }

  endOne(write: Write, userId: string, id: string): Promise<number> {
    return this.end(write, 'user_id = $1 AND s.id::text = $2', [userId, id]);
  }

  endAll(write: Write, userId: string, except?: string): Promise<number> {
    return this.end(write, 'user_id = $1 AND s.id IS DISTINCT FROM $2', [userId, except]);
  }

  /** Ends every staff session that began in one way. A sandbox's stand-ins stay. */
  async endOfStaff(write: Write, through: 'password' | 'openid'): Promise<void> {
    const isOpenId = through === 'openid';
    const people = await write.manager.query<{ id: string }[]>(
      `SELECT DISTINCT u.id FROM platform.sessions JOIN platform.users u ON u.id = user_id
       WHERE organisation = 'operator' AND NOT stand_in AND through_openid = $1`,
      [isOpenId],
    );
    for (const { id } of people) {
      await this.end(write, 'user_id = $1 AND through_openid = $2', [id, isOpenId]);
    }
  }

  /** Gives the browser a session that has been committed, or takes its session away. */
  async handOver(reply: FastifyReply, token: string | undefined): Promise<SessionState> {
    setSessionCookie(reply, token);
    return this.stateOf(reply.request, token === undefined ? undefined : await this.find(token));
  }

  async stateOf({ headers }: FastifyRequest, caller: Caller | undefined): Promise<SessionState> {
    return {
      user: caller?.session ? await this.userOf(caller.keyId, caller.session) : null,
      sandbox: this.installation.sandbox,
      demo: this.oneClick.demo,
      oneClickSignIn: this.oneClick.isOfferedTo(headers),
      openId: (await readOpenId(this.database.manager)) !== undefined,
    };
  }

  private async userOf(id: string, session: { totpSetupNeeded: boolean }): Promise<SignedInUser> {
    const { manager } = this.database;
    const user = await manager.findOneByOrFail(UserRecord, { id });
    const { name, email, organisation, managesUsers, standIn } = user;
    return {
      id,
      name,
      email,
      ...membershipOf(user),
      organisation,
      organisationName: (await organisationNames(manager)).get(organisation) ?? organisation,
      managesUsers,
      standIn,
      hasPassword: user.passwordHash !== null,
      totpEnabled: user.totpSecret !== null,
      totpSetupNeeded: session.totpSetupNeeded,
    };
  }

  /** The journal's entry is what makes every instance drop the sessions' sockets. */
  private async end(write: Write, condition: string, values: unknown[]): Promise<number> {
    const [ended] = await write.manager.query<[{ id: string; name: string }[], number]>(
      `DELETE FROM platform.sessions s USING platform.users u
       WHERE u.id = user_id AND ${condition} RETURNING u.id, u.name`,
      values,
    );
    if (ended[0]) write.record('session.ended', { ...about(ended[0]), count: ended.length });
    return ended.length;
  }
}
