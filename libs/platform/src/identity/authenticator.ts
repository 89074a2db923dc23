import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Refusal, sha256 } from '#domain';
import type { ApiKeyRecord } from './api-key.entity';
import { Caller } from './caller';
import { RateLimiter } from './rate-limiter';

export function notSignedIn(): Refusal {
  return new Refusal('not-signed-in', 'The API key is missing, unknown or revoked.');
}

/** Keys are looked up on every request, so a revocation holds at once on all instances. */
@Injectable()
export class Authenticator {
  constructor(
    private readonly database: DataSource,
    private readonly limiter: RateLimiter,
  ) {}

  async find(key: unknown): Promise<Caller | undefined> {
    if (typeof key !== 'string') return undefined;
    const [row] = await this.database.query<ApiKeyRecord[]>(
      `SELECT id, name, role, organisation FROM platform.api_keys
       WHERE key_sha256 = $1 AND revoked_at IS NULL`,
      [sha256(key)],
    );
    return row && new Caller(row.id, row.name, row.role, row.organisation);
  }

  /** Finds the caller and counts the request: against its organisation, or else its address. */
  async admit(key: unknown, address: string): Promise<Caller | undefined> {
    const caller = await this.find(key);
    this.limiter.count(caller?.organisation ?? address);
    return caller;
  }
}
