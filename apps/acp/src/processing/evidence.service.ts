import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Refusal, type Role } from '#domain';
import { notSignedIn, pageOf, pastCursor, rowsToRead, WritePath } from '#platform';
import type { Caller, Page, PageQuery } from '#platform';
import type { AuctionState } from '../auctions/auction.entity';
import { AuctionsService } from '../auctions/auctions.service';
import { assertMay } from '../auctions/lifecycle';
import { areBidsPublic } from '../publication/publish';
import { ClearingRecord, currentClearing } from './clearing.entity';
import type { Clearing, Evidence, EvidenceQuery, Standing } from './processing.dto';
import { recordLook } from './record-look';

const EVIDENCE_ROLES: readonly Role[] = ['trader', 'auditor'];

function standingOf(clearing: ClearingRecord, auction: AuctionState, runs: number): Standing {
  if (clearing.revision !== auction.revision) return 'void';
  if (clearing.number < runs) return 'superseded';
  return auction.state === 'closed' ? 'final' : 'provisional';
}

/** Shows stored clearings, which are the only way to others' bids. */
@Injectable()
export class EvidenceService {
  constructor(
    private readonly database: DataSource,
    private readonly auctions: AuctionsService,
    private readonly writes: WritePath,
  ) {}

  async clearings(caller: Caller, id: string, query: PageQuery): Promise<Page<Clearing>> {
    const { manager } = this.database;
    const { auction } = await this.auctions.read(id);
    const clearings = await manager.find(ClearingRecord, {
      select: { auction: true, number: true, revision: true, clearedAt: true, result: true },
      where: { auction: id, number: pastCursor(query) },
      order: { number: 'ASC' },
      take: rowsToRead(query),
    });
    const runs = await manager.countBy(ClearingRecord, { auction: id });
    if (clearings.length > 0) await this.look(caller, auction, 'clearings');
    const rows = clearings.map((clearing) => ({ clearing, position: clearing.number }));
    return pageOf(rows, query, ({ clearing }) => ({
      clearing: clearing.number,
      clearedAt: clearing.clearedAt,
      standing: standingOf(clearing, auction, runs),
      ...clearing.result,
    }));
  }

  async evidence(caller: Caller | undefined, id: string, query: EvidenceQuery): Promise<Evidence> {
    const { manager } = this.database;
    const at = await this.auctions.read(id);
    const { clearing: number } = query;
    if (number !== undefined || !(await areBidsPublic(manager, at.auction))) {
      if (!caller) throw notSignedIn();
      caller.assertRole(EVIDENCE_ROLES);
    }
    if (number === undefined) assertMay('see its bids', at);
    const clearing =
      number === undefined
        ? await currentClearing(manager, at.auction)
        : await manager.findOneBy(ClearingRecord, { auction: id, number });
    if (!clearing) throw new Refusal('not-found', `Auction ${id} has no clearing ${number}.`);
    await this.look(caller, at.auction, 'evidence');
    return { case: clearing.auctionCase, result: clearing.result };
  }

  /** Short of a close, each look at the bids goes on the record before it is answered. */
  private async look(
    caller: Caller | undefined,
    { id, state }: AuctionState,
    through: 'clearings' | 'evidence',
  ): Promise<void> {
    if (state !== 'closed') await recordLook(this.writes, caller, id, through);
  }
}
