import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { DataSource, type EntityManager } from 'typeorm';
import { Refusal, type UserEvents } from '#domain';
import { isEmailAddress, PublicAddress } from '../notices';
import { Attempts } from '../sessions/attempts';
import { Sessions } from '../sessions/sessions';
import { PasswordLinks } from '../users/password-links';
import { about, callerOf, lockUser, userWithEmail } from '../users/user-records';
import { UserRecord } from '../users/user.entity';
import { WritePath } from '../writes/write-path';
import { readOpenId, RETURN_PATH, type OpenIdClient } from './openid-settings';
import { OpenIdProvider, type Identity, type Trip } from './provider';

type Reason = UserEvents['openid.sign-in-refused']['reason'];

/** The account that an identity opens, or why it opens none. */
async function accountOf(manager: EntityManager, identity: Identity): Promise<UserRecord | Reason> {
  const { issuer: openidIssuer, subject: openidSubject, email, isEmailVerified } = identity;
  let user = await manager.findOneBy(UserRecord, { openidIssuer, openidSubject });
  if (!user) {
    if (email === undefined || !isEmailVerified) return 'address-not-verified';
    // Outside ASCII, the lower case of one address can be another's.
    user = isEmailAddress(email) ? await userWithEmail(manager, email) : null;
    if (user?.organisation !== 'operator') return 'no-staff-account';
    if (user.openidSubject !== null) return 'bound-to-another';
  }
  return user.disabledAt ? 'disabled' : user;
}

/** The same for an unknown address as for an outsider's or a disabled one. */
function turnedAway(reason?: Reason): Refusal {
  const detail =
    reason === 'address-not-verified'
      ? 'The provider does not say that your email address is verified.'
      : 'No staff account here is open to you. Ask an administrator.';
  return new Refusal('sign-in-failed', detail);
}

/** Signs invited staff in on the provider's word. It never makes an account, or gives a role. */
@Injectable()
export class OpenIdSignIn {
  constructor(
    private readonly database: DataSource,
    private readonly address: PublicAddress,
    private readonly attempts: Attempts,
    private readonly links: PasswordLinks,
    private readonly provider: OpenIdProvider,
    private readonly sessions: Sessions,
    private readonly writes: WritePath,
  ) {}

  async begin(secret: string): Promise<string> {
    return this.provider.departureUrl(await this.client(), await this.tripOf(secret));
  }

  /** Gives the new session's token. */
  async finish(secret: string, query: string, request: FastifyRequest): Promise<string> {
    const client = await this.client();
    const allowance = { subject: `OpenID sign-ins from ${request.ip}`, most: 100 };
    await this.attempts.take(allowance);
    const identity = await this.provider.identify(client, await this.tripOf(secret), query);
    const account = await accountOf(this.database.manager, identity);
    if (typeof account === 'string') {
      const { issuer, subject, email = null } = identity;
      await this.writes.run(undefined, (write) => {
        write.record('openid.sign-in-refused', { issuer, subject, email, reason: account });
        return Promise.resolve();
      });
      throw turnedAway(account);
    }
    const token = await this.start(account, identity, client, request);
    await this.attempts.giveBack(allowance);
    return token;
  }

  private start(
    seen: UserRecord,
    identity: Identity,
    client: OpenIdClient,
    request: FastifyRequest,
  ): Promise<string> {
    return this.writes.run(callerOf(seen), async (write) => {
      const { manager } = write;
      // The settings or the account may have changed while the provider was being asked.
      const settings = await readOpenId(manager, 'FOR SHARE');
      if (settings?.issuer !== client.issuer || settings.clientId !== client.clientId) {
        throw turnedAway();
      }
      await lockUser(manager, seen.id);
      const user = await accountOf(manager, identity);
      if (typeof user === 'string' || user.id !== seen.id) throw turnedAway();
      if (user.openidSubject === null) {
        const { issuer, subject } = identity;
        await manager.update(UserRecord, user.id, { openidIssuer: issuer, openidSubject: subject });
        await this.links.withdrawAll(manager, user.id);
        write.record('user.openid-bound', { ...about(user), issuer, subject });
      }
      return this.sessions.start(write, user, 'openid', request);
    });
  }

  private async client(): Promise<OpenIdClient> {
    const settings = await readOpenId(this.database.manager);
    if (!settings) throw new Refusal('not-found', 'Single sign-on is not set up.');
    return settings;
  }

  private async tripOf(secret: string): Promise<Trip> {
    return { secret, redirectUri: await this.address.linkTo(this.database.manager, RETURN_PATH) };
  }
}
