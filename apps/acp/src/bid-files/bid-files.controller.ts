import { Controller, Get, Param, Post, Put, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { STAFF } from '#domain';
import { Caller, Calling, download, Draft, DraftBody, Endpoint, FileBody } from '#platform';
import { InWrite, TakesFile, ValidQuery, Write } from '#platform';
import { Submission } from '../bidding/bid.dto';
import { TemplateQuery } from '../uploads/upload.dto';
import { CompliantBids, FileAcknowledgement, ReadBidFile } from './bid-file.dto';
import { BidFilesService } from './bid-files.service';

const BY_A_PARTICIPANT = { roles: ['participant'] } as const;

@ApiTags('Bidding')
@Controller('v1/auctions/:id/bids')
export class BidFilesController {
  constructor(private readonly files: BidFilesService) {}

  @Get('template')
  @Endpoint({
    roles: [...STAFF, 'participant'],
    summary: "The bid template, filled with the auction's lots",
    reply: 'xlsx',
  })
  async template(
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidQuery(TemplateQuery) { format = 'xlsx' }: TemplateQuery,
  ): Promise<StreamableFile> {
    const content = await this.files.template(id, format, caller.participant);
    return download(`bids-${id}.${format}`, format, content);
  }

  @Put('file')
  @TakesFile()
  @Endpoint({
    ...BY_A_PARTICIPANT,
    summary: 'Replace your whole set, from a file',
    reply: FileAcknowledgement,
  })
  submit(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') auction: string,
    @FileBody() content: Buffer,
  ): Promise<FileAcknowledgement> {
    return this.files.submit(write, { auction, participant: caller.ownCode, content });
  }

  @Post('file/check')
  @TakesFile()
  @Endpoint({ ...BY_A_PARTICIPANT, summary: 'A dry run of a file', reply: CompliantBids })
  checkFile(
    @InWrite() { manager }: Write,
    @Calling() caller: Caller,
    @Param('id') auction: string,
    @FileBody() content: Buffer,
  ): Promise<CompliantBids> {
    return this.files.checkFile(manager, { auction, participant: caller.ownCode, content });
  }

  @Post('file/read')
  @TakesFile()
  @Endpoint({
    ...BY_A_PARTICIPANT,
    summary: "A file's or a pasted range's rows, each with its faults. Submits nothing",
    reply: ReadBidFile,
  })
  read(
    @InWrite() { manager }: Write,
    @Calling() caller: Caller,
    @Param('id') auction: string,
    @FileBody() content: Buffer,
  ): Promise<ReadBidFile> {
    return this.files.read(manager, { auction, participant: caller.ownCode, content });
  }

  @Post('check')
  @Endpoint({ ...BY_A_PARTICIPANT, summary: 'A dry run of a set', reply: CompliantBids })
  check(
    @InWrite() { manager }: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @DraftBody(Submission) draft: Draft<Submission>,
  ): Promise<CompliantBids> {
    return this.files.check(manager, id, caller.ownCode, draft);
  }
}
