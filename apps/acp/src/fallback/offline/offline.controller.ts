import { Controller, Get, Post, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import type { ParticipantList } from '#formats';
import { Caller, Calling, Clock, download, Endpoint, FileBody, InWrite } from '#platform';
import { KnownLinks, Mailboxes, TakesFile, Write } from '#platform';
import { Auction } from '../../auctions/auction.dto';
import { ParticipantRecord } from '../../participants/participant.entity';
import { loadSettings } from '../../settings/settings.entity';
import { fallbackAddressesOf } from '../correspondence';
import { OfflineImportService } from './import.service';

@ApiTags('Email fallback')
@Controller('v1/fallback')
export class OfflineController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly mailboxes: Mailboxes,
    private readonly imports: OfflineImportService,
  ) {}

  /** Leaves out participants' own limits, which staff never see. */
  @Get('participant-list')
  @Endpoint({
    roles: ['admin', 'trader'],
    summary: 'The file that `tieline fallback` needs',
    reply: 'bytes',
  })
  async participantList(): Promise<StreamableFile> {
    const { manager } = this.database;
    const { priceCap, priceFloor, maxVolumeMw, maxBidsPerLot } = await loadSettings(manager);
    const mailboxes = await this.mailboxes.all(manager);
    const list: ParticipantList = {
      kind: 'participant-list',
      exportedAt: await this.clock.now(manager),
      mailboxes: mailboxes.map(({ name, address, inUse, authservId }) => ({
        name,
        address,
        inUse,
        authservId,
      })),
      links: [...(await KnownLinks.load(manager)).codes],
      settings: { priceCap, priceFloor, maxVolumeMw, maxBidsPerLot },
      participants: [],
    };
    for (const participant of await manager.find(ParticipantRecord, {
      order: { position: 'ASC' },
    })) {
      const { code, name, status, interconnectors, emailDomains, fallbackAddresses, dkimKeys } =
        participant;
      const recipients = await fallbackAddressesOf(manager, participant);
      const mail = { emailDomains, fallbackAddresses, recipients, dkimKeys };
      list.participants.push({ code, name, status, interconnectors, ...mail });
    }
    return download(
      'participants.json',
      'bytes',
      Buffer.from(`${JSON.stringify(list, null, 2)}\n`),
    );
  }

  @Post('imports')
  @TakesFile()
  @Endpoint({
    roles: ['trader'],
    summary: 'Import an auction that was run offline',
    reply: Auction,
    status: 201,
  })
  import(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @FileBody() file: Buffer,
  ): Promise<Auction> {
    return this.imports.import(write, caller, file);
  }
}
