import { Controller, Get, Param, Post, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Refusal, STAFF } from '#domain';
import { TEMPLATES, writeCsv } from '#formats';
import { Caller, Calling, csvDownload, download, Endpoint, FileBody, InWrite } from '#platform';
import { pageShape, TakesFile, ValidBody, ValidQuery, Write, type Page } from '#platform';
import { Reason, STAFF_AND_OWNERS } from '../back-office';
import { Import, ImportOptions, ImportPreview, ImportQuery, StoredImport } from './import.dto';
import { ImportsService } from './imports.service';

/** Each holds a database connection while it waits its turn, and bids need the rest. */
const MOST_AT_ONCE = 8;

@ApiTags('Market data')
@Controller('v1/settlement')
export class ImportsController {
  private underWay = 0;

  constructor(private readonly imports: ImportsService) {}

  @Post('imports/preview')
  @TakesFile()
  @Endpoint({ roles: ['analyst'], summary: 'What a file would change', reply: ImportPreview })
  preview(
    @InWrite() write: Write,
    @ValidQuery(ImportOptions) options: ImportOptions,
    @FileBody() content: Buffer,
  ): Promise<ImportPreview> {
    return this.admit(() => this.imports.preview(write.manager, content, options));
  }

  @Post('imports')
  @TakesFile()
  @Endpoint({ roles: ['analyst'], summary: 'Import a file', reply: StoredImport, status: 201 })
  store(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @ValidQuery(ImportOptions) options: ImportOptions,
    @FileBody() content: Buffer,
  ): Promise<StoredImport> {
    return this.admit(() => this.imports.store(write, caller, content, options));
  }

  @Get('imports')
  @Endpoint({ roles: STAFF, summary: 'List imports, newest first', reply: pageShape(Import) })
  list(@ValidQuery(ImportQuery) query: ImportQuery): Promise<Page<Import>> {
    return this.imports.list(query);
  }

  @Get('imports/:id')
  @Endpoint({ roles: STAFF, summary: 'One import', reply: Import })
  find(@Param('id') id: string): Promise<Import> {
    return this.imports.find(id);
  }

  @Get('imports/:id/file')
  @Endpoint({ roles: STAFF, summary: 'The file, as it was sent', reply: 'bytes' })
  async original(@Param('id') id: string): Promise<StreamableFile> {
    const { name, content } = await this.imports.original(id);
    return download(name, 'bytes', content);
  }

  @Post('imports/:id/withdraw')
  @Endpoint({ roles: ['analyst'], summary: 'Stop using its values', reply: Import })
  withdraw(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidBody(Reason) { reason }: Reason,
  ): Promise<Import> {
    return this.imports.withdraw(write, caller, id, reason);
  }

  @Get('templates/:kind.csv')
  @Endpoint({ roles: STAFF_AND_OWNERS, summary: 'A template, with an example', reply: 'csv' })
  template(@Param('kind') kind: string): StreamableFile {
    const [, template] = Object.entries(TEMPLATES).find(([name]) => name === kind) ?? [];
    if (!template) {
      throw new Refusal('not-found', `The templates are: ${Object.keys(TEMPLATES).join(', ')}.`);
    }
    const columns = template.headings.map(
      (heading, index) => [heading, (row: readonly string[]) => row[index] ?? null] as const,
    );
    return csvDownload(kind, writeCsv(Object.fromEntries(columns), template.example));
  }

  private async admit<Reply>(work: () => Promise<Reply>): Promise<Reply> {
    if (this.underWay >= MOST_AT_ONCE) {
      const detail = `The limit is ${MOST_AT_ONCE} imports at once. Try again when one has ended.`;
      throw new Refusal('too-fast', detail);
    }
    this.underWay += 1;
    try {
      return await work();
    } finally {
      this.underWay -= 1;
    }
  }
}
