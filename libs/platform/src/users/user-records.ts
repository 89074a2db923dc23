import { randomUUID } from 'node:crypto';
import type { EntityManager } from 'typeorm';
import { insertRow } from '../database/rows';
import { Caller } from '../identity/caller';
import { NO_OPENID } from '../openid/openid-settings';
import type { Write } from '../writes/write';
import { NO_TOTP } from './second-step';
import { UserRecord } from './user.entity';

type Given = 'name' | 'email' | 'role' | 'organisation' | 'managesUsers' | 'standIn' | 'createdAt';

export function callerOf({ id, name, role, organisation }: UserRecord): Caller {
  return new Caller(id, name, role, organisation, { id, name });
}

/** How the journal names a person. */
export function about({ id, name }: Pick<UserRecord, 'id' | 'name'>): {
  user: string;
  name: string;
} {
  return { user: id, name };
}

export function emailOf(typed: string): string {
  return typed.trim().toLowerCase();
}

export function userWithEmail(manager: EntityManager, email: string): Promise<UserRecord | null> {
  return manager.findOneBy(UserRecord, { email: emailOf(email), standIn: false });
}

/** Whatever changes a person's credentials or starts their session holds this lock. */
export function lockUser(manager: EntityManager, id: string): Promise<UserRecord> {
  return manager.findOneOrFail(UserRecord, { where: { id }, lock: { mode: 'for_no_key_update' } });
}

export async function addUser(write: Write, given: Pick<UserRecord, Given>): Promise<UserRecord> {
  const user = await insertRow(write.manager, UserRecord, {
    ...given,
    id: randomUUID(),
    passwordHash: null,
    ...NO_TOTP,
    ...NO_OPENID,
    lastSignedInAt: null,
    disabledAt: null,
  });
  const { email, role, organisation } = user;
  write.record('user.added', { ...about(user), email, role, organisation }, { also: organisation });
  return user;
}
