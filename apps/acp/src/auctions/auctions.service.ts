import { Injectable } from '@nestjs/common';
import { DataSource, In } from 'typeorm';
import type { EntityManager, FindOptionsWhere } from 'typeorm';
import { Refusal, type Instant } from '#domain';
import { Clock, newestFirst, pageOf } from '#platform';
import type { Caller, Page, Write } from '#platform';
import { lockAuction } from '../bidding/sealed-sets';
import { marketViewOf, staffViewOf } from './auction-views';
import type { Auction, AuctionQuery } from './auction.dto';
import { AuctionRecord, type AuctionState } from './auction.entity';
import { assertMay, statusOf, type AuctionAt, type AuctionStatus, type Step } from './lifecycle';

async function whereStatus(
  manager: EntityManager,
  status: AuctionStatus,
  now: Instant,
): Promise<FindOptionsWhere<AuctionRecord>> {
  if (status === 'closed' || status === 'cancelled') return { state: status };
  const live = await manager.findBy(AuctionRecord, { state: 'live' });
  const found = live.filter((auction) => statusOf({ auction, now }) === status);
  return { state: 'live', id: In(found.map(({ id }) => id)) };
}

function viewFor(caller: Caller, at: AuctionAt): Auction {
  return caller.isStaff ? staffViewOf(at) : marketViewOf(at);
}

/** Reads auctions, and guards them against races. */
@Injectable()
export class AuctionsService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  async read(id: string, manager = this.database.manager): Promise<AuctionAt> {
    const auction = await manager.findOneBy(AuctionRecord, { id });
    if (!auction) throw new Refusal('not-found', `There is no auction ${id}.`);
    return { auction, now: await this.clock.now(manager) };
  }

  async holdFor(step: Step, { manager }: Write, id: string): Promise<AuctionAt> {
    await lockAuction(manager, id, 'exclusive');
    const at = await this.read(id, manager);
    assertMay(step, at);
    return at;
  }

  /** Changes an auction that is held, and gives it as it now stands. */
  async update(write: Write, at: AuctionAt, change: Partial<AuctionState>): Promise<AuctionAt> {
    await write.manager.update(AuctionRecord, { id: at.auction.id }, change);
    return { ...at, auction: { ...at.auction, ...change } };
  }

  /** The same, voiding any provisional result. */
  revise(write: Write, at: AuctionAt, change: Partial<AuctionState>): Promise<AuctionAt> {
    return this.update(write, at, { ...change, revision: at.auction.revision + 1 });
  }

  async find(caller: Caller, id: string): Promise<Auction> {
    return viewFor(caller, await this.read(id));
  }

  async list(caller: Caller, query: AuctionQuery): Promise<Page<Auction>> {
    const { manager } = this.database;
    const now = await this.clock.now(manager);
    const filters = query.status ? await whereStatus(manager, query.status, now) : {};
    const auctions = await manager.find(AuctionRecord, newestFirst(query, filters));
    return pageOf(auctions, query, (auction) => viewFor(caller, { auction, now }));
  }
}
