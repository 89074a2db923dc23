import { Entity, type EntityManager } from 'typeorm';
import type { Instant } from '#domain';
import { Stored, StoredInstant, StoredSecret } from '#platform';
import type { FeedName, FeedSettings } from './feed.dto';

@Entity({ schema: 'settlement', name: 'feeds' })
export class FeedRecord {
  @Stored('text', { primary: true }) feed!: FeedName;
  @Stored('boolean') enabled!: boolean;
  /** Null until they are first saved. */
  @Stored('json', { nullable: true }) settings!: FeedSettings | null;
  @StoredSecret({ nullable: true }) token!: string | null;
  @StoredInstant({ nullable: true }) nextDueAt!: Instant | null;
  /** Stored, so that a back-off binds the next fetch, the other instances and a restart. */
  @StoredInstant({ nullable: true }) quietUntil!: Instant | null;
}

export function holdFeed(manager: EntityManager, feed: FeedName): Promise<FeedRecord> {
  const held = { where: { feed }, lock: { mode: 'pessimistic_write' } } as const;
  return manager.findOneOrFail(FeedRecord, held);
}
