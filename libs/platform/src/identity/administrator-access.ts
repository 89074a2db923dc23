import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Refusal, sha256 } from '#domain';
import { lock } from '../database/locks';
import type { Write } from '../writes/write';
import { WritePath } from '../writes/write-path';
import type { IssuedApiKey } from './api-key.dto';
import { ApiKeyRecord } from './api-key.entity';
import { ApiKeysService } from './api-keys.service';
import { LIVE_KEY } from './holders';

const ADMINISTRATOR = { name: 'Administrator', role: 'admin', organisation: 'operator' } as const;

export const SIGN_IN_HOURS = 24;

/** How the first administrator gets in, and how a lost one gets back. */
@Injectable()
export class AdministratorAccess {
  constructor(
    private readonly writes: WritePath,
    private readonly keys: ApiKeysService,
  ) {}

  /** Only ever the first key, so that a revoked one does not come back with a restart. */
  adoptFirstKey(key: string): Promise<void> {
    return this.writes.run(undefined, async (write) => {
      await lock(write.manager, 'first-key');
      if (await write.manager.existsBy(ApiKeyRecord, { role: 'admin' })) return;
      await this.keys.issue(write, ADMINISTRATOR, { key });
    });
  }

  /** Whether any key or person can act as an administrator. */
  exists(): Promise<boolean> {
    return this.writes.run(undefined, async ({ manager }) => {
      const found = await manager.query<unknown[]>(
        `SELECT FROM platform.api_keys WHERE role = 'admin' AND NOT read_only AND ${LIVE_KEY}
         UNION ALL
         SELECT FROM platform.users WHERE role = 'admin' AND disabled_at IS NULL
           AND coalesce(password_hash, openid_subject) IS NOT NULL`,
      );
      return found.length > 0;
    });
  }

  offerSignIn(): Promise<string> {
    return this.writes.run(undefined, async ({ manager }) => {
      const code = randomBytes(24).toString('hex');
      await manager.query(
        'INSERT INTO platform.sign_ins VALUES ($1, platform.now() + make_interval(hours => $2))',
        [sha256(code), SIGN_IN_HOURS],
      );
      return code;
    });
  }

  async signIn(write: Write, code: string): Promise<IssuedApiKey> {
    await this.spend(write, code);
    return this.keys.issue(write, ADMINISTRATOR);
  }

  async spend(write: Write, code: string): Promise<void> {
    const [, used] = await write.manager.query<[unknown, number]>(
      'DELETE FROM platform.sign_ins WHERE code_sha256 = $1 AND expires_at > platform.now()',
      [sha256(code)],
    );
    if (used === 0) throw new Refusal('not-signed-in', 'The code is unknown, used or expired.');
  }
}
