import { instantOf, type EventType, type Notice, type Organisation, type Role } from '#domain';
import type { Caller, Person } from '../identity/caller';

export type Audience = Organisation | 'participants';

export interface NewEntry {
  type: EventType;
  audience: Audience[];
  data: object;
  detail?: object;
}

export interface Actor {
  keyId: string;
  name: string;
  role: Role;
  organisation: Organisation;
  person?: Person;
}

export function actorOf({ keyId, name, role, organisation, person }: Caller): Actor {
  return { keyId, name, role, organisation, person };
}

/** The actor is null where nobody was signed in. */
export type Entry = Notice & { actor: Actor | null; audience: Audience[] };

export type EntryRow = Omit<Entry, 'seq' | 'at'> & { seq: string; at: Date };

export function entryOf(row: EntryRow): Entry {
  return { ...row, seq: Number(row.seq), at: instantOf(row.at) } as Entry;
}

export function audiencesOf({ organisation, role }: Caller): Audience[] {
  return role === 'participant' ? [organisation, 'participants'] : [organisation];
}

export function noticeOf({ seq, type, at, data }: Entry): Notice {
  return { seq, type, at, data } as Notice;
}
