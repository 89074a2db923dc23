import { randomBytes, randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { isUUID } from 'class-validator';
import { DataSource, In, IsNull, type EntityManager } from 'typeorm';
import { Refusal, sha256, type Organisation } from '#domain';
import { Clock } from '../clock/clock';
import { insertRows } from '../database/rows';
import { pageOf, pastCursor, rowsToRead, type Page, type PageQuery } from '../http/paging';
import { UserRecord } from '../users/user.entity';
import type { Draft } from '../validation/draft';
import type { Write } from '../writes/write';
import { IssuedApiKey, type ApiKey, type KeyHolder, type NewApiKey } from './api-key.dto';
import { ApiKeyRecord } from './api-key.entity';
import type { Caller, Person } from './caller';
import { membershipOf, organisationOf } from './membership';

export const ISSUES_A_KEY = { reply: IssuedApiKey, status: 201, secrets: ['key'] } as const;

type Key = Omit<ApiKeyRecord, 'position'>;

/** The keys that a caller may see and revoke. */
type Reach = { organisation?: Organisation } | { madeBy: string; personal: true };

interface Making {
  key?: string;
  maker?: Person;
  personal?: boolean;
}

export function holderOf(caller: Caller): KeyHolder {
  return { id: caller.keyId, name: caller.name, ...membershipOf(caller) };
}

function viewOf(key: Key, makers: readonly Person[]): ApiKey {
  const { id, name, personal, createdAt, revokedAt } = key;
  const madeBy = makers.find((maker) => maker.id === key.madeBy)?.name ?? null;
  return { id, name, ...membershipOf(key), madeBy, personal, createdAt, revokedAt };
}

function makersOf(manager: EntityManager, keys: readonly Key[]): Promise<Person[]> {
  const id = In(keys.flatMap(({ madeBy }) => madeBy ?? []));
  return manager.find(UserRecord, { where: { id }, select: { id: true, name: true } });
}

@Injectable()
export class ApiKeysService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  async create(write: Write, caller: Caller, draft: Draft<NewApiKey>): Promise<IssuedApiKey> {
    const { organisation, faults } = await organisationOf(write.manager, draft);
    const { name, role } = draft.accept(faults);
    return this.issue(write, { name, role, organisation }, { maker: caller.person });
  }

  async issue(
    write: Write,
    holder: Pick<ApiKeyRecord, 'name' | 'role' | 'organisation'>,
    { key = `tl_${randomBytes(32).toString('base64url')}`, maker, personal = false }: Making = {},
  ): Promise<IssuedApiKey> {
    const id = randomUUID();
    const record = {
      ...holder,
      id,
      keySha256: sha256(key),
      madeBy: maker?.id ?? null,
      personal,
      createdAt: await this.clock.now(write.manager),
      revokedAt: null,
    };
    await insertRows(write.manager, ApiKeyRecord, [record]);
    // Whoever holds a participant's key can read its sealed bids, so it hears of each one.
    write.record('api-key.created', { id, ...holder }, { also: holder.organisation });
    return { ...viewOf(record, maker ? [maker] : []), key };
  }

  async revoke(write: Write, id: string, reach: Reach = {}): Promise<ApiKey> {
    const found = { where: { ...reach, id }, lock: { mode: 'pessimistic_write' } } as const;
    const key = isUUID(id) ? await write.manager.findOne(ApiKeyRecord, found) : null;
    if (!key) throw new Refusal('not-found', `There is no API key ${id}.`);
    if (key.revokedAt === null) {
      key.revokedAt = await this.clock.now(write.manager);
      await write.manager.update(ApiKeyRecord, { id }, { revokedAt: key.revokedAt });
      write.record('api-key.revoked', { id: key.id }, { also: key.organisation });
    }
    return viewOf(key, await makersOf(write.manager, [key]));
  }

  async revokePersonal(write: Write, madeBy: string): Promise<void> {
    const own = { madeBy, personal: true, revokedAt: IsNull() };
    for (const { id } of await write.manager.findBy(ApiKeyRecord, own))
      await this.revoke(write, id);
  }

  async list(query: PageQuery, reach: Reach = {}): Promise<Page<ApiKey>> {
    const { manager } = this.database;
    const keys = await manager.find(ApiKeyRecord, {
      where: { ...reach, position: pastCursor(query) },
      order: { position: 'ASC' },
      take: rowsToRead(query),
    });
    const makers = await makersOf(manager, keys);
    return pageOf(keys, query, (key) => viewOf(key, makers));
  }
}
