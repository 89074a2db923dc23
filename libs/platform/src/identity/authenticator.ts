import { randomUUID } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Refusal, sha256 } from '#domain';
import { Batches } from '../database/batches';
import { assertOwnSite } from '../sessions/own-site';
import { sessionTokenOf } from '../sessions/session-cookie';
import { Sessions } from '../sessions/sessions';
import type { Caller } from './caller';
import { holdersOfKeys } from './holders';
import { assertMayWrite } from './key-limits';
import { spendProof, type Proof } from './proof';
import { RateLimiter } from './rate-limiter';
import { HANDSHAKE, proofOfMessage } from './socket-signature';

export interface SocketHandshake {
  auth: Record<string, unknown>;
  headers: IncomingHttpHeaders;
  address: string;
}

export function notSignedIn(): Refusal {
  const detail = 'The API key is missing, unknown, expired or revoked, or the session has ended.';
  return new Refusal('not-signed-in', detail);
}

export function totpSetupNeeded(): Refusal {
  const detail = 'The operator requires two-step sign-in. Set it up to go on.';
  return new Refusal('totp-setup-needed', detail);
}

/** Keys and sessions are looked up on every request, so an end holds at once on all instances. */
@Injectable()
export class Authenticator {
  private readonly keys = new Batches((hashes: string[]) =>
    holdersOfKeys(this.database.manager, hashes),
  );

  constructor(
    private readonly database: DataSource,
    private readonly limiter: RateLimiter,
    private readonly sessions: Sessions,
  ) {}

  /** A key that is sent decides, whatever cookie comes with it. */
  async find(key: unknown, token?: string): Promise<Caller | undefined> {
    if (typeof key === 'string') return this.keys.add(sha256(key));
    return key === undefined && token !== undefined ? this.sessions.find(token) : undefined;
  }

  /** Finds the caller and counts the request: against its organisation, or else its address. */
  async admit(
    key: unknown,
    address: string,
    token: string | undefined,
    readProof: (() => Proof) | 'proven',
  ): Promise<Caller | undefined> {
    const caller = await this.find(key, token);
    if (caller && readProof !== 'proven') await this.prove(caller, address, readProof);
    this.limiter.count(caller?.organisation ?? address);
    if (caller?.session) await this.sessions.touch(caller.session.id);
    return caller;
  }

  admitHandshake(handshake: SocketHandshake): Promise<Caller> {
    const { auth } = handshake;
    return this.admitOverSocket(handshake, () => proofOfMessage(auth.apiKey, HANDSHAKE, auth));
  }

  /** For each message, all of which write. One that needs a signature has passed `proveMessage`. */
  async admitSocket(handshake: SocketHandshake): Promise<Caller> {
    const caller = await this.admitOverSocket(handshake, 'proven');
    assertMayWrite(caller);
    return caller;
  }

  proveMessage(
    caller: Caller,
    { auth, address }: SocketHandshake,
    name: unknown,
    payload: unknown,
  ): Promise<void> {
    return this.prove(caller, address, () => proofOfMessage(auth.apiKey, name, payload));
  }

  /** Browsers let any site open a socket, so one that relies on the cookie must be from this one. */
  private async admitOverSocket(
    { auth, headers, address }: SocketHandshake,
    readProof: (() => Proof) | 'proven',
  ): Promise<Caller> {
    const token = sessionTokenOf(headers);
    if (auth.apiKey === undefined && token !== undefined) assertOwnSite(headers, true);
    const caller = await this.admit(auth.apiKey, address, token, readProof);
    if (!caller) throw notSignedIn();
    if (caller.session?.totpSetupNeeded) throw totpSetupNeeded();
    caller.origin = { channel: 'socket', requestId: randomUUID() };
    return caller;
  }

  private async prove(caller: Caller, address: string, readProof: () => Proof): Promise<void> {
    const publicKey = caller.limits?.publicKey;
    if (!publicKey) return;
    try {
      await spendProof(this.database.manager, caller.keyId, publicKey, readProof());
    } catch (error) {
      // Against the address, or a thief could use up the organisation's allowance.
      this.limiter.count(address);
      throw error;
    }
  }
}
