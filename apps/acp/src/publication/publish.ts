import type { EntityManager } from 'typeorm';
import { insertRows, readInstallation, type Write } from '#platform';
import { announce } from '../auctions/auction-views';
import type { AuctionState } from '../auctions/auction.entity';
import { statusOf, type AuctionAt } from '../auctions/lifecycle';
import { loadSettings } from '../settings/settings.entity';
import { PublicationRecord } from './publication.entity';

/** Procurement Framework 8.2. The auction must be held, and a test auction is never published. */
export async function publish(
  { manager }: Write,
  at: AuctionAt,
  reason: string,
  notesOn: (lot: number) => string[] = () => [],
): Promise<void> {
  const { id, test, state, bidDeadline, lots, endReason } = at.auction;
  if (test) return;
  const notes = [
    ...((await readInstallation(manager)).invented ? ['Invented demo data'] : []),
    ...(state === 'cancelled' ? [`Cancelled: ${endReason}`] : []),
  ];
  await insertRows(manager, PublicationRecord, [
    {
      id,
      revision: (await manager.countBy(PublicationRecord, { id })) + 1,
      publishedAt: at.now,
      reason,
      status: statusOf(at),
      bidDeadline,
      lots: lots.map((lot) => ({
        ...announce(id, lot),
        ...lot.result,
        notes: [...notes, ...notesOn(lot.number)],
      })),
    },
  ]);
}

/** Procurement Framework 8.3. */
export async function areBidsPublic(
  manager: EntityManager,
  auction: AuctionState,
): Promise<boolean> {
  return auction.state === 'closed' && !auction.test && (await loadSettings(manager)).publishBids;
}
