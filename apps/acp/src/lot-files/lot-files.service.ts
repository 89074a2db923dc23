import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { timingFaults } from '#clearing';
import { Refusal, summariseFaults, type Fault } from '#domain';
import { readLotsToOpen, restateFaults, UnreadableFile } from '#formats';
import { requirementIn, type RequirementInFile } from '#formats';
import { Clock, Draft, KnownLinks, type Write } from '#platform';
import { Requirement, type Auction } from '../auctions/auction.dto';
import { assertNoneLive, OpeningService } from '../auctions/opening.service';
import { deliveryFaults } from '../auctions/requirement-rules';
import { assertMarketOn } from '../settings/settings.entity';
import { fromFile } from '../uploads/from-file';
import { readUpload } from '../uploads/read-upload';
import type { LotFileOptions, LotFilePreview } from './lot-file.dto';

function notOpened(faults: readonly Fault[]): Refusal {
  return new Refusal('file-refused', `No auction was opened: ${summariseFaults(faults)}.`, faults);
}

async function liveAuctionFaults(manager: EntityManager): Promise<Fault[]> {
  try {
    await assertNoneLive(manager);
    return [];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return [{ path: 'file', code: error.code, message: `cannot be opened yet. ${error.message}` }];
  }
}

@Injectable()
export class LotFilesService {
  constructor(
    private readonly clock: Clock,
    private readonly opening: OpeningService,
  ) {}

  async open(write: Write, content: Buffer, options: LotFileOptions): Promise<Auction> {
    const { requirement, places, faults, warnings } = await this.read(
      write.manager,
      content,
      options,
    );
    if (faults.length > 0) throw notOpened(faults);
    const auction = await fromFile(
      this.opening.open(write, new Draft(Requirement, requirement)),
      { list: 'lots', places },
      { code: 'invalid-values', restated: notOpened },
    );
    return { ...auction, warnings: [...(auction.warnings ?? []), ...warnings] };
  }

  async preview(
    manager: EntityManager,
    content: Buffer,
    options: LotFileOptions,
  ): Promise<LotFilePreview> {
    const { requirement, faults, warnings } = await this.read(manager, content, options);
    const live = requirement.test ? [] : await liveAuctionFaults(manager);
    return { requirement, faults: [...faults, ...live], warnings };
  }

  /** With the faults of the file and those that the API would find, all at once. */
  private async read(
    manager: EntityManager,
    content: Buffer,
    options: LotFileOptions,
  ): Promise<RequirementInFile> {
    await assertMarketOn(manager, 'trade');
    const links = await KnownLinks.load(manager);
    const known = { interconnector: options.interconnector, links: links.codes };
    const lots = await readUpload(readLotsToOpen, content, known).catch((error: unknown) => {
      throw error instanceof UnreadableFile ? notOpened(error.faults) : error;
    });
    const file = requirementIn(lots, options);
    const draft = new Draft(Requirement, file.requirement);
    const broken = [
      ...draft.faults,
      ...deliveryFaults('lots', draft.sound.lots, links),
      ...timingFaults(draft, await this.clock.now(manager)),
    ];
    return { ...file, faults: [...file.faults, ...restateFaults(broken, 'lots', file.places)] };
  }
}
