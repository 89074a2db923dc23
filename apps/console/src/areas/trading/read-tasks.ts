import { list } from '../../api';
import type { Task } from '../../kit';

export async function readTasks(): Promise<Task[]> {
  const auctions = await list('/v1/auctions', { query: { status: 'processing' } });
  return auctions.map(({ id, test, resultsDueAt, withdrawalOpensAt }) => ({
    key: id,
    kind: 'Auction',
    title: `Clear and close ${test ? 'test auction' : 'auction'} ${id}`,
    detail: 'Participants may withdraw their bids from 30 minutes after the deadline.',
    dueAt: resultsDueAt && resultsDueAt < withdrawalOpensAt ? resultsDueAt : withdrawalOpensAt,
    tone: 'warn',
    to: `/auctions/${id}`,
  }));
}
