import { Injectable } from '@nestjs/common';
import { IsNull, Not, type EntityManager } from 'typeorm';
import { invalidValues, Refusal } from '#domain';
import { Installation } from '../installation/installation';
import { PublicAddress } from '../notices';
import { Sessions } from '../sessions/sessions';
import { UserRecord } from '../users/user.entity';
import type { Write } from '../writes/write';
import { NO_OPENID, readOpenId, RETURN_PATH, storeOpenId } from './openid-settings';
import type { OpenIdClient } from './openid-settings';
import type { OpenIdChoices, OpenIdSettings } from './openid.dto';
import { OpenIdProvider } from './provider';

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const BOUND = { openidSubject: Not(IsNull()) };

function wrong(path: string, code: string, message: string): Refusal {
  return invalidValues([{ path, code, message }]);
}

function isSameClient(before: OpenIdClient | undefined, chosen: OpenIdChoices): boolean {
  return before?.issuer === chosen.issuer && before.clientId === chosen.clientId;
}

@Injectable()
export class OpenIdSettingsService {
  constructor(
    private readonly address: PublicAddress,
    private readonly installation: Installation,
    private readonly provider: OpenIdProvider,
    private readonly sessions: Sessions,
  ) {}

  async read(manager: EntityManager): Promise<OpenIdSettings> {
    const { issuer = null, clientId = null, required = false } = (await readOpenId(manager)) ?? {};
    const redirectUri = await this.address.linkTo(manager, RETURN_PATH);
    return { issuer, clientId, required, redirectUri };
  }

  async save(write: Write, chosen: OpenIdChoices): Promise<OpenIdSettings> {
    const { manager } = write;
    const { issuer, clientId, required = false } = chosen;
    // Before the lock, so that no sign-in waits for the provider.
    const client = await this.usableClient(await readOpenId(manager), chosen);
    const before = await readOpenId(manager, 'FOR UPDATE');
    if (!isSameClient(before, chosen)) await this.forgetProvider(write);
    const administrator = { ...BOUND, role: 'admin', disabledAt: IsNull() } as const;
    if (required && !(await manager.existsBy(UserRecord, administrator))) {
      const message = 'must wait until an administrator has signed in through this provider';
      throw wrong('required', 'untried', message);
    }
    await storeOpenId(manager, { ...client, required });
    const secretChanged = client.clientSecret !== before?.clientSecret;
    write.record('openid-settings.saved', { issuer, clientId, required, secretChanged });
    if (required && !before?.required) await this.sessions.endOfStaff(write, 'password');
    return this.read(manager);
  }

  async remove(write: Write): Promise<OpenIdSettings> {
    const before = await readOpenId(write.manager, 'FOR UPDATE');
    if (before) {
      await storeOpenId(write.manager, undefined);
      write.record('openid-settings.removed', { issuer: before.issuer });
      await this.forgetProvider(write);
    }
    return this.read(write.manager);
  }

  private async usableClient(
    before: OpenIdClient | undefined,
    chosen: OpenIdChoices,
  ): Promise<OpenIdClient> {
    const { issuer, clientId } = chosen;
    const { protocol, hostname } = new URL(issuer);
    if (protocol !== 'https:' && !(this.installation.sandbox && LOOPBACK.test(hostname))) {
      throw wrong('issuer', 'not-https', 'must start with https://');
    }
    // The stored secret goes to nobody but the provider that it was given for.
    const kept = isSameClient(before, chosen) ? before?.clientSecret : undefined;
    const clientSecret = chosen.clientSecret ?? kept;
    if (clientSecret === undefined) {
      throw wrong('clientSecret', 'required', 'is required for a new issuer or client');
    }
    const client = { issuer, clientId, clientSecret };
    // Passwords can be allowed again while the provider is down.
    const fault = kept === undefined ? await this.provider.faultOf(client) : undefined;
    if (fault) throw wrong('issuer', 'no-provider', `does not answer as a provider: ${fault}`);
    return client;
  }

  /** A subject means something only to the provider, and often the client, that it came from. */
  private async forgetProvider(write: Write): Promise<void> {
    await write.manager.update(UserRecord, BOUND, NO_OPENID);
    await this.sessions.endOfStaff(write, 'openid');
  }
}
