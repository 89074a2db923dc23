import { instantOf, type EventType, type Notice, type Organisation, type Role } from '#domain';
import type { Caller, Person } from '../identity/caller';

export type Audience = Organisation | 'participants';

export const ENTRY_CHANNELS = ['http', 'socket', 'email', 'phone'] as const;
export type EntryChannel = (typeof ENTRY_CHANNELS)[number];

export interface NewEntry {
  type: EventType;
  audience: Audience[];
  data: object;
  detail?: object;
  /** Where it is not the channel of the request. */
  channel?: EntryChannel;
}

export interface Actor {
  keyId: string;
  name: string;
  role: Role;
  organisation: Organisation;
  person?: Person;
  /** The id of the session, where the credential was no key. */
  sessionId?: string;
  /** As in the log. */
  requestId?: string;
}

export function actorOf(caller: Caller): Actor {
  const { keyId, name, role, organisation, person, session, origin } = caller;
  return {
    keyId,
    name,
    role,
    organisation,
    person,
    sessionId: session?.id,
    requestId: origin?.requestId,
  };
}

/** The actor is null where nobody was signed in, and the channel where no request brought it. */
export type Entry = Notice & {
  actor: Actor | null;
  channel: EntryChannel | null;
  audience: Audience[];
};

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
