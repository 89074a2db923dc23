import { Injectable } from '@nestjs/common';
import { DataSource, In, LessThan, MoreThan, Not, type EntityManager } from 'typeorm';
import type { FindOptionsWhere } from 'typeorm';
import { Refusal, type Corridor, type Instant, type Interval } from '#domain';
import { Clock, givenOf, newestFirst, pageOf, type Page, type Write } from '#platform';
import { lockAuction } from '../../bidding/sealed-sets';
import type { CapacityAuction, CapacityAuctionQuery } from './auction.dto';
import { CapacityAuctionRecord, offeredUnitsOf } from './capacity-auction.entity';
import type { CapacityAuctionState } from './capacity-auction.entity';
import { assertMay, statusOf, type CapacityAuctionAt, type Step } from './lifecycle';

export function viewOf(at: CapacityAuctionAt): CapacityAuction {
  const auction: CapacityAuctionState & { position?: number } = at.auction;
  const { position, state, excluded, clearings, openContestations, ...shown } = auction;
  return { ...shown, status: statusOf(at), units: offeredUnitsOf(auction) };
}

/** Changes an auction that is held, and gives it as it now stands. */
export async function changeAuction(
  { manager }: Write,
  { auction, now }: CapacityAuctionAt,
  change: Partial<CapacityAuctionState>,
): Promise<CapacityAuctionAt> {
  await manager.update(CapacityAuctionRecord, { id: auction.id }, change);
  return { auction: { ...auction, ...change }, now };
}

/** The auctions that have sold, or may yet sell, some of an interval. */
export function auctionsDuring(
  manager: EntityManager,
  { interconnector, direction }: Corridor,
  { start, end }: Interval,
  where: FindOptionsWhere<CapacityAuctionRecord> = {},
): Promise<CapacityAuctionState[]> {
  const during = { start: LessThan(end), end: MoreThan(start) };
  return manager.find(CapacityAuctionRecord, {
    where: { interconnector, direction, ...during, state: Not('cancelled'), ...where },
    order: { position: 'ASC' },
  });
}

async function whereStatus(
  manager: EntityManager,
  status: CapacityAuctionQuery['status'],
  now: Instant,
): Promise<FindOptionsWhere<CapacityAuctionRecord>> {
  if (status === undefined) return {};
  if (status === 'live' || status === 'final' || status === 'cancelled') return { state: status };
  const live = await manager.findBy(CapacityAuctionRecord, { state: 'live' });
  return { id: In(live.filter((auction) => statusOf({ auction, now }) === status).map(idOf)) };
}

function idOf({ id }: CapacityAuctionState): string {
  return id;
}

/** Reads capacity auctions, and guards them against races. */
@Injectable()
export class AuctionBook {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  async read(id: string, manager = this.database.manager): Promise<CapacityAuctionAt> {
    const auction = await manager.findOneBy(CapacityAuctionRecord, { id });
    if (!auction) throw new Refusal('not-found', `There is no capacity auction ${id}.`);
    return { auction, now: await this.clock.now(manager) };
  }

  async hold({ manager }: Write, id: string): Promise<CapacityAuctionAt> {
    await lockAuction(manager, id, 'exclusive');
    return this.read(id, manager);
  }

  async holdFor(step: Step, write: Write, id: string): Promise<CapacityAuctionAt> {
    const at = await this.hold(write, id);
    assertMay(step, at);
    return at;
  }

  async list(query: CapacityAuctionQuery): Promise<Page<CapacityAuction>> {
    const { manager } = this.database;
    const { interconnector, direction, product, period, status, from, to } = query;
    const now = await this.clock.now(manager);
    const filters = {
      ...givenOf({ interconnector, direction, product, period }),
      ...(from && { end: MoreThan(from) }),
      ...(to && { start: LessThan(to) }),
      ...(await whereStatus(manager, status, now)),
    };
    const auctions = await manager.find(CapacityAuctionRecord, newestFirst(query, filters));
    return pageOf(auctions, query, (auction) => viewOf({ auction, now }));
  }
}
