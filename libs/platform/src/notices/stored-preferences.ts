import type { EntityManager } from 'typeorm';
import { EVERY_EVENT } from './event-choice';

export interface Preferences {
  socketEvents: string[];
  emailAddress: string | null;
  emailEvents: string[];
}

const DEFAULTS: Preferences = { socketEvents: [EVERY_EVENT], emailAddress: null, emailEvents: [] };

export async function preferencesOf(manager: EntityManager, holder: string): Promise<Preferences> {
  const [stored] = await manager.query<Preferences[]>(
    `SELECT socket_events AS "socketEvents", email_address AS "emailAddress",
       email_events AS "emailEvents"
     FROM platform.notice_preferences WHERE holder = $1`,
    [holder],
  );
  return stored ?? DEFAULTS;
}
