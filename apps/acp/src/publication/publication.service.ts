import { Injectable } from '@nestjs/common';
import { DataSource, In } from 'typeorm';
import { Refusal } from '#domain';
import { pageOf, pastCursor, rowsToRead, type Page, type PageQuery } from '#platform';
import { AuctionRecord } from '../auctions/auction.entity';
import { standingSubmissions } from '../bidding/submission.entity';
import type { Publication, PublishedBid } from './publication.dto';
import { PublicationRecord } from './publication.entity';
import { areBidsPublic } from './publish';

function notPublished(id: string): Refusal {
  return new Refusal('not-found', `No auction ${id} has been published.`);
}

/** What anyone may read (Procurement Framework 8). */
@Injectable()
export class PublicationService {
  constructor(private readonly database: DataSource) {}

  /** The latest publication of each auction, in the order opened. */
  async list(query: PageQuery): Promise<Page<Publication>> {
    const { manager } = this.database;
    const auctions = await manager.find(AuctionRecord, {
      select: { id: true, position: true },
      where: { test: false, position: pastCursor(query) },
      order: { position: 'ASC' },
      take: rowsToRead(query),
    });
    const { items: ids, next } = pageOf(auctions, query, ({ id }) => id);
    const latest = await manager
      .createQueryBuilder(PublicationRecord, 'publication')
      .distinctOn(['publication.id'])
      .where({ id: In(ids) })
      .orderBy({ 'publication.id': 'ASC', 'publication.revision': 'DESC' })
      .getMany();
    const byId = new Map(latest.map((publication) => [publication.id, publication]));
    return { items: ids.flatMap((id) => byId.get(id) ?? []), next };
  }

  async listAll(after?: number): Promise<Publication[]> {
    const { items, next } = await this.list({ after });
    return next === null ? items : [...items, ...(await this.listAll(next))];
  }

  async latest(id: string, manager = this.database.manager): Promise<Publication> {
    const latest = await manager.findOne(PublicationRecord, {
      where: { id },
      order: { revision: 'DESC' },
    });
    if (!latest) throw notPublished(id);
    return latest;
  }

  async revisions(id: string): Promise<Publication[]> {
    const revisions = await this.database.manager.find(PublicationRecord, {
      where: { id },
      order: { revision: 'ASC' },
    });
    if (revisions.length === 0) throw notPublished(id);
    return revisions;
  }

  async bids(id: string): Promise<PublishedBid[]> {
    const { manager } = this.database;
    const auction = await manager.findOneBy(AuctionRecord, { id });
    if (!auction || !(await areBidsPublic(manager, auction))) {
      throw new Refusal('not-found', `No bids of auction ${id} have been published.`);
    }
    const submissions = await standingSubmissions(manager, id);
    return submissions.flatMap(({ participant, bids }) =>
      bids.map((bid) => ({ participant, ...bid })),
    );
  }
}
