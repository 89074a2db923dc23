import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import type { Fault } from '#domain';
import { bidsOf, scanBids, UnreadableFile, writeBidTemplate } from '#formats';
import type { ScannedBids, TableFileFormat } from '#formats';
import { Draft, KnownLinks, type Write } from '#platform';
import { AuctionsService } from '../auctions/auctions.service';
import { Submission } from '../bidding/bid.dto';
import { BiddingService } from '../bidding/bidding.service';
import { ParticipantRecord } from '../participants/participant.entity';
import { BidsInFile } from '../uploads/bids-in-file';
import { readUpload } from '../uploads/read-upload';
import { rowsWithFaults } from '../uploads/rows-with-faults';
import type { CompliantBids, FileAcknowledgement, ReadBidFile } from './bid-file.dto';

export interface BidFile {
  auction: string;
  participant: string;
  content: Buffer;
}

async function scan(manager: EntityManager, file: BidFile): Promise<ScannedBids> {
  const sender = await manager.findOneByOrFail(ParticipantRecord, { code: file.participant });
  const { codes: links } = await KnownLinks.load(manager);
  return readUpload(scanBids, file.content, { sender, links }).catch((error: unknown) => {
    if (!(error instanceof UnreadableFile)) throw error;
    return { rows: [], places: [], warnings: [], faults: error.faults };
  });
}

function draftOf({ rows }: ScannedBids): Draft<Submission> {
  return new Draft(Submission, { bids: bidsOf(rows) });
}

/** The reader has reported every cell that a row lacks, but the file as a whole can have more faults. */
function isNews({ path, code }: Fault, isNamed: boolean): boolean {
  return code !== 'required' && (path === 'file' || !isNamed);
}

/** Procurement Framework 6.19: a file meets the API's own checks, and is refused whole. */
@Injectable()
export class BidFilesService {
  constructor(
    private readonly database: DataSource,
    private readonly auctions: AuctionsService,
    private readonly bidding: BiddingService,
  ) {}

  async template(id: string, format: TableFileFormat, code?: string): Promise<Buffer> {
    const { auction } = await this.auctions.read(id);
    const holder = code && (await this.database.manager.findOneBy(ParticipantRecord, { code }));
    return writeBidTemplate(auction, format, holder ? holder : undefined);
  }

  submit(write: Write, file: BidFile): Promise<FileAcknowledgement> {
    return this.whole(write.manager, file, (draft) =>
      this.bidding.submit(write, file.auction, file.participant, draft),
    );
  }

  checkFile(manager: EntityManager, file: BidFile): Promise<CompliantBids> {
    return this.whole(manager, file, (draft) =>
      this.check(manager, file.auction, file.participant, draft),
    );
  }

  async check(
    manager: EntityManager,
    id: string,
    code: string,
    draft: Draft<Submission>,
  ): Promise<CompliantBids> {
    const { bids } = await this.bidding.admit(manager, id, code, draft);
    return { status: 'compliant', bids, warnings: [] };
  }

  async read(manager: EntityManager, file: BidFile): Promise<ReadBidFile> {
    const scanned = await scan(manager, file);
    const faults = await this.bidsIn(manager, file, scanned).everyFault();
    const { rows, places, warnings } = scanned;
    return { ...rowsWithFaults(bidsOf(rows), places, faults), warnings };
  }

  private async whole<Reply extends object>(
    manager: EntityManager,
    file: BidFile,
    take: (draft: Draft<Submission>) => Promise<Reply>,
  ): Promise<Reply & { warnings: string[] }> {
    const scanned = await scan(manager, file);
    const reply = await this.bidsIn(manager, file, scanned).whole(() => take(draftOf(scanned)));
    return { ...reply, warnings: scanned.warnings };
  }

  private bidsIn(manager: EntityManager, file: BidFile, scanned: ScannedBids): BidsInFile {
    const { auction, participant } = file;
    return new BidsInFile(
      scanned,
      () => this.bidding.admit(manager, auction, participant, draftOf(scanned)),
      isNews,
    );
  }
}
