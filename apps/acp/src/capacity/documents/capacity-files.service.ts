import { Injectable } from '@nestjs/common';
import { DataSource, MoreThanOrEqual } from 'typeorm';
import { Refusal } from '#domain';
import { scanCapacityBids, type CapacityBidScan } from '#formats';
import { Draft, findLink, insertRows, type Write } from '#platform';
import { ParticipantRecord } from '../../participants/participant.entity';
import { BidsInFile } from '../../uploads/bids-in-file';
import { readUpload } from '../../uploads/read-upload';
import { rowsWithFaults } from '../../uploads/rows-with-faults';
import { AuctionBook } from '../auctions/auction-book';
import { CapacitySubmission } from '../bidding/bid.dto';
import type { CapacityAcknowledgement, CapacityBidCheck, NewCapacityBid } from '../bidding/bid.dto';
import { CapacityBiddingService } from '../bidding/capacity-bidding.service';
import { BidDocumentRecord } from './bid-document.entity';
import type { ReadCapacityBidFile } from './file.dto';

export interface ScannedFile extends CapacityBidScan {
  auction: string;
  participant: string;
}

function bidsOf({ rows }: ScannedFile): Partial<NewCapacityBid>[] {
  return rows.map(({ auction, participant, ...bid }) => bid);
}

function draftOf(file: ScannedFile): Draft<CapacitySubmission> {
  return new Draft(CapacitySubmission, { bids: bidsOf(file) });
}

/** Documents can overtake each other, and an old one must not replace a newer set. */
async function assertNewRevision({ manager }: Write, file: ScannedFile): Promise<void> {
  const { auction, participant, header } = file;
  if (!header) return;
  const known = { auction, participant, id: header.id, revision: MoreThanOrEqual(header.revision) };
  if (!(await manager.existsBy(BidDocumentRecord, known))) return;
  const detail = `Revision ${header.revision} of document ${header.id}, or a later one, was accepted before. That set stands.`;
  throw new Refusal('revision-conflict', detail);
}

/** A table or a bid document meets the API's own checks, and is refused whole. */
@Injectable()
export class CapacityFilesService {
  constructor(
    private readonly database: DataSource,
    private readonly book: AuctionBook,
    private readonly bidding: CapacityBiddingService,
  ) {}

  async scan(
    id: string,
    code: string,
    content: Buffer,
    manager = this.database.manager,
  ): Promise<ScannedFile> {
    const { interconnector, direction } = (await this.book.read(id, manager)).auction;
    const { farZone } = await findLink(manager, interconnector);
    const sender = await manager.findOneByOrFail(ParticipantRecord, { code });
    const context = { sender, auction: id, interconnector, direction, farZone };
    const scanned = await readUpload(scanCapacityBids, content, context);
    return { ...scanned, auction: id, participant: code };
  }

  async submit(write: Write, file: ScannedFile): Promise<CapacityAcknowledgement> {
    const { auction, participant, header } = file;
    const reply = await this.whole(write, file, (draft) =>
      this.bidding.submit(write, auction, participant, draft),
    );
    if (header) {
      const set = { auction, participant, version: reply.version };
      const document = { ...set, id: header.id, revision: header.revision };
      await insertRows(write.manager, BidDocumentRecord, [document]);
    }
    return reply;
  }

  check(write: Write, file: ScannedFile): Promise<CapacityBidCheck> {
    return this.whole(write, file, (draft) =>
      this.bidding.check(write, file.auction, file.participant, draft),
    );
  }

  async read(write: Write, file: ScannedFile): Promise<ReadCapacityBidFile> {
    const faults = await this.bidsIn(write, file).everyFault();
    return { ...rowsWithFaults(bidsOf(file), file.places, faults), warnings: file.warnings };
  }

  private async whole<Reply extends { warnings: string[] }>(
    write: Write,
    file: ScannedFile,
    take: (draft: Draft<CapacitySubmission>) => Promise<Reply>,
  ): Promise<Reply> {
    const reply = await this.bidsIn(write, file).whole(() => take(draftOf(file)));
    // Checked last, under the bidder's lock. A refusal undoes the submission.
    await assertNewRevision(write, file);
    return { ...reply, warnings: [...reply.warnings, ...file.warnings] };
  }

  private bidsIn(write: Write, file: ScannedFile): BidsInFile {
    return new BidsInFile(file, () =>
      this.bidding.check(write, file.auction, file.participant, draftOf(file)),
    );
  }
}
