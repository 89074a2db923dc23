import { Entity, type EntityManager } from 'typeorm';
import type { Bid, Channel, Instant } from '#domain';
import { Stored, StoredInstant } from '#platform';

export { CHANNELS, type Channel } from '#domain';

/** One version of a participant's whole set. Rows are never changed, and the highest version stands. */
@Entity({ schema: 'acp', name: 'submissions' })
export class SubmissionRecord<Item = Bid> {
  @Stored('text', { primary: true }) auction!: string;
  @Stored('text', { primary: true }) participant!: string;
  @Stored('integer', { primary: true }) version!: number;
  @Stored('uuid') id!: string;
  @StoredInstant() receivedAt!: Instant;
  @Stored('text') channel!: Channel;
  @Stored('jsonb') bids!: Item[];
}

export function latestSubmission(
  manager: EntityManager,
  auction: string,
  participant: string,
): Promise<SubmissionRecord | null> {
  const order = { version: 'DESC' } as const;
  return manager.findOne<SubmissionRecord>(SubmissionRecord, {
    where: { auction, participant },
    order,
  });
}

export async function setOf<Item = Bid>(
  manager: EntityManager,
  auction: string,
  participant: string,
): Promise<Pick<SubmissionRecord<Item>, 'version' | 'bids'>> {
  const latest = await latestSubmission(manager, auction, participant);
  return { version: latest?.version ?? 0, bids: (latest?.bids ?? []) as Item[] };
}

/** Each participant's standing submission, in an order that no database's collation changes. */
export async function standingSubmissions<Item = Bid>(
  manager: EntityManager,
  auction: string,
): Promise<SubmissionRecord<Item>[]> {
  const submissions = await manager
    .createQueryBuilder<SubmissionRecord<Item>>(SubmissionRecord, 'submission')
    .distinctOn(['submission.participant'])
    .where({ auction })
    .orderBy({ 'submission.participant': 'ASC', 'submission.version': 'DESC' })
    .getMany();
  return submissions.sort((a, b) => (a.participant < b.participant ? -1 : 1));
}
