import { Controller, Get, Post, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { STAFF } from '#domain';
import { writeLotsTemplate } from '#formats';
import { download, Endpoint, FileBody, InWrite, TakesFile, ValidQuery, Write } from '#platform';
import { Auction } from '../auctions/auction.dto';
import { TemplateQuery } from '../uploads/upload.dto';
import { LotFileOptions, LotFilePreview } from './lot-file.dto';
import { LotFilesService } from './lot-files.service';

@ApiTags('Auctions')
@Controller('v1')
export class LotFilesController {
  constructor(private readonly files: LotFilesService) {}

  @Get('lots/template')
  @Endpoint({ roles: STAFF, summary: 'The lots template, empty', reply: 'xlsx' })
  async template(
    @ValidQuery(TemplateQuery) { format = 'xlsx' }: TemplateQuery,
  ): Promise<StreamableFile> {
    return download(`lots.${format}`, format, await writeLotsTemplate(format));
  }

  @Post('auctions/file')
  @TakesFile()
  @Endpoint({
    roles: ['trader'],
    summary: 'Open an auction from a file of lots',
    reply: Auction,
    status: 201,
  })
  open(
    @InWrite() write: Write,
    @FileBody() content: Buffer,
    @ValidQuery(LotFileOptions) options: LotFileOptions,
  ): Promise<Auction> {
    return this.files.open(write, content, options);
  }

  @Post('auctions/file/preview')
  @TakesFile()
  @Endpoint({
    roles: ['trader'],
    summary: 'What a file of lots would open, and why it would not. Opens nothing',
    reply: LotFilePreview,
  })
  preview(
    @InWrite() { manager }: Write,
    @FileBody() content: Buffer,
    @ValidQuery(LotFileOptions) options: LotFileOptions,
  ): Promise<LotFilePreview> {
    return this.files.preview(manager, content, options);
  }
}
