import { Controller, Get, Param, Post, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource, type EntityManager } from 'typeorm';
import { instantOf, Refusal } from '#domain';
import { positionOf } from '../../database/rows';
import { download } from '../../http/download';
import { Endpoint } from '../../http/endpoint';
import { pageOf, pageShape, rowsToRead, type Page } from '../../http/paging';
import { TakesFile } from '../../http/upload';
import { FileBody, ValidQuery } from '../../validation/parameters';
import { InWrite, Write } from '../../writes/write';
import { catchMail, parseMail } from './caught-mail';
import { CatcherServer, CaughtEnvelope, CaughtMailQuery } from './caught-mail.dto';
import { CaughtMessage, PostedMailQuery } from './caught-mail.dto';
import { MailCatcher } from './mail-catcher';

/** The catcher holds sign-in links and sealed bids. */
const roles = ['admin'] as const;

const ENVELOPE = `position, caught_at AS "caughtAt", envelope_from AS "from", recipients AS "to",
  subject, attachment_count AS "attachmentCount"`;
type Row = Omit<CaughtEnvelope, 'id' | 'caughtAt'> & { position: number; caughtAt: Date };

function envelopeOf({ position, caughtAt, ...rest }: Row): CaughtEnvelope {
  return { id: position, caughtAt: instantOf(caughtAt), ...rest };
}

async function find(manager: EntityManager, id: string): Promise<[CaughtEnvelope, Buffer]> {
  const [found] = await manager.query<(Row & { raw: Buffer })[]>(
    `SELECT ${ENVELOPE}, raw FROM platform.caught_mail WHERE position = $1`,
    [positionOf(id)],
  );
  if (!found) throw new Refusal('not-found', `No message ${id} has been caught.`);
  const { raw, ...row } = found;
  return [envelopeOf(row), raw];
}

/** Mounted only in a sandbox. */
@ApiTags('Sandbox')
@Controller('v1/sandbox')
export class SandboxMailController {
  constructor(
    private readonly database: DataSource,
    private readonly catcher: MailCatcher,
  ) {}

  @Get('mail-server')
  @Endpoint({ roles, summary: "Where this instance's catcher takes SMTP", reply: CatcherServer })
  server(): CatcherServer {
    const { host, port } = this.catcher.server;
    return { host, port };
  }

  @Get('mail')
  @Endpoint({ roles, summary: 'Caught mail, newest first', reply: pageShape(CaughtEnvelope) })
  async list(@ValidQuery(CaughtMailQuery) query: CaughtMailQuery): Promise<Page<CaughtEnvelope>> {
    const rows = await this.database.query<Row[]>(
      `SELECT ${ENVELOPE} FROM platform.caught_mail
       WHERE ($1::text IS NULL OR lower($1) = ANY(recipients))
         AND ($2::bigint IS NULL OR position < $2)
       ORDER BY position DESC LIMIT $3`,
      [query.to, query.after, rowsToRead(query)],
    );
    return pageOf(rows, query, envelopeOf);
  }

  @Post('mail')
  @TakesFile()
  @Endpoint({ roles, summary: 'Post a raw message', reply: CaughtEnvelope, status: 201 })
  async post(
    @InWrite() { manager }: Write,
    @ValidQuery(PostedMailQuery) { to }: PostedMailQuery,
    @FileBody() raw: Buffer,
  ): Promise<CaughtEnvelope> {
    const { id, recipients } = await catchMail(manager, raw, to ? { to: [to] } : {});
    if (recipients.length === 0) {
      throw new Refusal('file-refused', 'The message has no To header. Add one, or give ?to=.');
    }
    return (await find(manager, String(id)))[0];
  }

  @Get('mail/:id')
  @Endpoint({ roles, summary: 'Read a caught message', reply: CaughtMessage })
  async read(@Param('id') id: string): Promise<CaughtMessage> {
    const [envelope, raw] = await find(this.database.manager, id);
    const mail = await parseMail(raw);
    const autoSubmitted = mail.headers.get('auto-submitted');
    return {
      ...envelope,
      messageId: mail.messageId ?? null,
      inReplyTo: mail.inReplyTo ?? null,
      autoSubmitted: typeof autoSubmitted === 'string' ? autoSubmitted : null,
      text: mail.text ?? '',
      html: typeof mail.html === 'string' ? mail.html : null,
      attachments: mail.attachments.map(({ filename, contentType, content }, index) => ({
        number: index + 1,
        filename: filename ?? 'attachment',
        contentType,
        bytes: content.length,
      })),
    };
  }

  @Get('mail/:id/original')
  @Endpoint({ roles, summary: 'A caught message, as it came', reply: 'bytes' })
  async original(@Param('id') id: string): Promise<StreamableFile> {
    const [, raw] = await find(this.database.manager, id);
    return download(`message-${id}.eml`, 'bytes', raw);
  }

  @Get('mail/:id/attachments/:number')
  @Endpoint({ roles, summary: "A caught message's attachment", reply: 'bytes' })
  async attachment(
    @Param('id') id: string,
    @Param('number') number: string,
  ): Promise<StreamableFile> {
    const [, raw] = await find(this.database.manager, id);
    const file = (await parseMail(raw)).attachments[positionOf(number) - 1];
    if (!file) throw new Refusal('not-found', `Message ${id} has no attachment ${number}.`);
    return download(file.filename ?? 'attachment', 'bytes', file.content);
  }
}
