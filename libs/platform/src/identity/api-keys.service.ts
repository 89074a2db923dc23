import { randomBytes, randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { isUUID } from 'class-validator';
import { DataSource, In, IsNull, type EntityManager } from 'typeorm';
import { invalidValues, Refusal, sha256, type Instant, type Organisation } from '#domain';
import { Clock } from '../clock/clock';
import { insertRows } from '../database/rows';
import { pageOf, pastCursor, rowsToRead, type Page, type PageQuery } from '../http/paging';
import { UserRecord } from '../users/user.entity';
import type { Draft } from '../validation/draft';
import type { Write } from '../writes/write';
import { IssuedApiKey, type ApiKey, type ApiKeyName } from './api-key.dto';
import type { KeyHolder, NewApiKey } from './api-key.dto';
import { ApiKeyRecord } from './api-key.entity';
import type { Caller, Person } from './caller';
import { LIVE_KEY } from './holders';
import { assertMayMake, expiryFaults } from './key-limits';
import { membershipOf, organisationOf } from './membership';
import { pemOf } from './public-key';

export const ISSUES_A_KEY = { reply: IssuedApiKey, status: 201, secrets: ['key'] } as const;

type Key = Omit<ApiKeyRecord, 'position'>;

/** The keys that a caller may see and revoke. */
type Reach = { organisation?: Organisation } | { madeBy: string; personal: true };

type Terms = ApiKeyName & Pick<Key, 'role' | 'organisation'>;
type Lineage = Pick<Key, 'madeBy' | 'madeByKey' | 'countsAsKey'>;
type Maker = Person & { disabledAt?: Instant | null };

interface Making {
  key?: string;
  by?: Caller;
  personal?: boolean;
}

export function holderOf(caller: Caller): KeyHolder {
  const { readOnly, expiresAt, publicKey } = caller.limits ?? {};
  return {
    id: caller.keyId,
    name: caller.name,
    ...membershipOf(caller),
    ...(readOnly && { readOnly }),
    ...(expiresAt && { expiresAt }),
    ...(publicKey && { publicKey }),
  };
}

function viewOf(key: Key, makers: readonly Maker[]): ApiKey {
  const { id, name, personal, readOnly, expiresAt, publicKey, createdAt, revokedAt } = key;
  const maker = makers.find((one) => one.id === (key.madeBy ?? key.countsAsKey));
  return {
    ...{ id, name, ...membershipOf(key) },
    ...{ madeBy: maker?.name ?? null, makerDisabled: Boolean(maker?.disabledAt), personal },
    ...{ readOnly, expiresAt, publicKey, createdAt, revokedAt },
  };
}

async function makersOf(manager: EntityManager, keys: readonly Key[]): Promise<Maker[]> {
  const where = { id: In(keys.flatMap((key) => key.madeBy ?? key.countsAsKey ?? [])) };
  const select = { id: true, name: true };
  return [
    ...(await manager.find(UserRecord, { where, select: { ...select, disabledAt: true } })),
    ...(await manager.find(ApiKeyRecord, { where, select })),
  ];
}

/**
 * An installation's own key, which nothing made, hands keys out to different people. What any other
 * key makes is put down to whoever holds that one.
 */
async function lineageOf(manager: EntityManager, by: Caller | undefined): Promise<Lineage> {
  if (!by || by.session) return { madeBy: by?.keyId ?? null, madeByKey: null, countsAsKey: null };
  const parent = await manager.findOneByOrFail(ApiKeyRecord, { id: by.keyId });
  const isHandedOut = parent.madeBy === null && parent.madeByKey !== null;
  const countsAsKey = isHandedOut ? (parent.countsAsKey ?? parent.id) : null;
  return { madeBy: parent.madeBy, madeByKey: parent.id, countsAsKey };
}

/** By each person's id, how many working keys they made that would outlast their account. */
export async function lastingKeyCounts(manager: EntityManager): Promise<Map<string, number>> {
  const rows = await manager.query<{ maker: string; count: number }[]>(
    `SELECT made_by AS maker, count(*)::integer FROM platform.api_keys
     WHERE ${LIVE_KEY} AND NOT personal GROUP BY made_by`,
  );
  return new Map(rows.map(({ maker, count }) => [maker, count]));
}

@Injectable()
export class ApiKeysService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  async create(write: Write, caller: Caller, draft: Draft<NewApiKey>): Promise<IssuedApiKey> {
    const { organisation, faults } = await organisationOf(write.manager, draft);
    return this.issue(write, { ...draft.accept(faults), organisation }, { by: caller });
  }

  async issue(
    write: Write,
    terms: Terms,
    { key = `tl_${randomBytes(32).toString('base64url')}`, by, personal = false }: Making = {},
  ): Promise<IssuedApiKey> {
    const { manager } = write;
    const { name, role, organisation, readOnly = false, expiresAt, publicKey } = terms;
    const createdAt = await this.clock.now(manager);
    const faults = expiryFaults(expiresAt, createdAt);
    if (faults.length > 0) throw invalidValues(faults);
    if (by) assertMayMake(by, terms);
    const holder = { id: randomUUID(), name, role, organisation };
    const record = {
      ...holder,
      ...(await lineageOf(manager, by)),
      keySha256: sha256(key),
      personal,
      readOnly,
      expiresAt: expiresAt ?? null,
      publicKey: publicKey === undefined ? null : pemOf(publicKey),
      createdAt,
      revokedAt: null,
    };
    await insertRows(manager, ApiKeyRecord, [record]);
    const limits = {
      ...(readOnly && { readOnly }),
      ...(expiresAt && { expiresAt }),
      ...(publicKey && { signed: true as const }),
    };
    // Whoever holds a participant's key can read its sealed bids, so it hears of each one.
    write.record('api-key.created', { ...holder, ...limits }, { also: organisation });
    return { ...viewOf(record, await makersOf(manager, [record])), key };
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

  revokePersonal(write: Write, madeBy: string): Promise<void> {
    return this.revokeMadeBy(write, madeBy, { madeBy, personal: true });
  }

  /** The keys that a person made, and those that their keys made. */
  async revokeMadeBy(write: Write, madeBy: string, reach: Reach = {}): Promise<void> {
    const where = { ...reach, madeBy, revokedAt: IsNull() };
    const keys = await write.manager.find(ApiKeyRecord, { where, order: { position: 'ASC' } });
    for (const { id } of keys) await this.revoke(write, id);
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
