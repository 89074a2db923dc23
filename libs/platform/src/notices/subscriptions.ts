import type { EntityManager } from 'typeorm';
import { instantOf, isBefore, type Instant, type Organisation } from '#domain';
import { activeHolders } from '../identity/holders';
import { audiencesOf, type Audience, type Entry } from '../journal/entry';
import { readWebhooks } from '../webhooks/stored-webhooks';
import { isChosen } from './event-choice';

/** One holder's wish for some events at one email address or webhook. */
export interface Subscription {
  holder: string;
  organisation: Organisation;
  audiences: readonly Audience[];
  events: readonly string[];
  since: Instant;
  to: { address: string } | { webhook: number; host: string };
}

/** A bounce of this notice would be read in its turn, and so on without end. */
const NEVER_MAILED: readonly string[] = ['fallback.mail-read'];

export function wants(subscription: Subscription, entry: Entry): boolean {
  const { audiences, events, since, to } = subscription;
  return (
    audiences.some((audience) => entry.audience.includes(audience)) &&
    isChosen(events, entry.type) &&
    !isBefore(entry.at, since) &&
    !('address' in to && NEVER_MAILED.includes(entry.type))
  );
}

/** Those of holders who still have access, with the audiences that they are in now. */
export async function activeSubscriptions(manager: EntityManager): Promise<Subscription[]> {
  const mailed = await manager.query<
    { holder: string; events: string[]; since: Date; address: string }[]
  >(
    `SELECT holder, email_events AS events, since, email_address AS address
     FROM platform.notice_preferences WHERE email_address IS NOT NULL AND email_events <> '{}'`,
  );
  const wishes = [
    ...mailed.map(({ holder, events, since, address }) => ({
      ...{ holder, events, since: instantOf(since) },
      to: { address },
    })),
    ...(await readWebhooks(manager)).map(({ holder, events, since, position, host }) => ({
      ...{ holder, events, since },
      to: { webhook: position, host },
    })),
  ];
  if (wishes.length === 0) return [];
  const ids = wishes.map(({ holder }) => holder);
  const callers = new Map((await activeHolders(manager, ids)).map((one) => [one.keyId, one]));
  return wishes.flatMap((wish) => {
    const caller = callers.get(wish.holder);
    if (!caller) return [];
    return { ...wish, organisation: caller.organisation, audiences: audiencesOf(caller) };
  });
}
