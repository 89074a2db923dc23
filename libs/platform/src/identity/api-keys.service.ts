import { randomBytes, randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { isUUID } from 'class-validator';
import { DataSource } from 'typeorm';
import { Refusal, sha256 } from '#domain';
import { Clock } from '../clock/clock';
import { insertRows } from '../database/rows';
import { pageOf, pastCursor, rowsToRead, type Page, type PageQuery } from '../http/paging';
import type { Draft } from '../validation/draft';
import type { Write } from '../writes/write';
import type { ApiKey, IssuedApiKey, KeyHolder, NewApiKey } from './api-key.dto';
import { ApiKeyRecord } from './api-key.entity';
import { Caller } from './caller';
import { organisationOf } from './membership';

export function holderOf({ keyId, name, role, participant, interconnector }: Caller): KeyHolder {
  return { id: keyId, name, role, participant, interconnector };
}

function viewOf(key: Omit<ApiKeyRecord, 'position'>): ApiKey {
  const holder = holderOf(new Caller(key.id, key.name, key.role, key.organisation));
  return { ...holder, createdAt: key.createdAt, revokedAt: key.revokedAt };
}

@Injectable()
export class ApiKeysService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  async create(write: Write, draft: Draft<NewApiKey>): Promise<IssuedApiKey> {
    const { organisation, faults } = await organisationOf(write.manager, draft);
    const { name, role } = draft.accept(faults);
    return this.issue(write, { name, role, organisation });
  }

  async issue(
    write: Write,
    holder: Pick<ApiKeyRecord, 'name' | 'role' | 'organisation'>,
    key = `tl_${randomBytes(32).toString('base64url')}`,
  ): Promise<IssuedApiKey> {
    const id = randomUUID();
    const createdAt = await this.clock.now(write.manager);
    const record = {
      ...holder,
      id,
      keySha256: sha256(key),
      createdAt,
      revokedAt: null,
      madeBy: null,
      personal: false,
    };
    await insertRows(write.manager, ApiKeyRecord, [record]);
    // Whoever holds a participant's key can read its sealed bids, so it hears of each one.
    write.record('api-key.created', { id, ...holder }, { also: holder.organisation });
    return { ...viewOf(record), key };
  }

  async revoke(write: Write, id: string): Promise<ApiKey> {
    const found = { where: { id }, lock: { mode: 'pessimistic_write' } } as const;
    const key = isUUID(id) ? await write.manager.findOne(ApiKeyRecord, found) : null;
    if (!key) throw new Refusal('not-found', `There is no API key ${id}.`);
    if (key.revokedAt === null) {
      key.revokedAt = await this.clock.now(write.manager);
      await write.manager.update(ApiKeyRecord, { id }, { revokedAt: key.revokedAt });
      write.record('api-key.revoked', { id: key.id }, { also: key.organisation });
    }
    return viewOf(key);
  }

  async list(query: PageQuery): Promise<Page<ApiKey>> {
    const keys = await this.database.manager.find(ApiKeyRecord, {
      where: { position: pastCursor(query) },
      order: { position: 'ASC' },
      take: rowsToRead(query),
    });
    return pageOf(keys, query, viewOf);
  }
}
