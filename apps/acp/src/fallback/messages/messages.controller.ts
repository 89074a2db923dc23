import { Controller, Get, Param, Post, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { STAFF } from '#domain';
import { Caller, Calling, download, Draft, DraftBody, Endpoint, InWrite } from '#platform';
import { pageShape, ValidBody, ValidQuery, Write, type Page } from '#platform';
import { FallbackMessage, MessageAcceptance, MessageQuery, MessageRejection } from './message.dto';
import { MessagesService } from './messages.service';

const DECIDING = { roles: ['trader'], reply: FallbackMessage } as const;

@ApiTags('Email fallback')
@Controller('v1/fallback/messages')
export class FallbackMessagesController {
  constructor(private readonly messages: MessagesService) {}

  @Get()
  @Endpoint({
    roles: STAFF,
    summary: 'Mail received, last read first',
    reply: pageShape(FallbackMessage),
  })
  list(@ValidQuery(MessageQuery) query: MessageQuery): Promise<Page<FallbackMessage>> {
    return this.messages.list(query);
  }

  @Get(':id')
  @Endpoint({ roles: STAFF, summary: 'One message', reply: FallbackMessage })
  find(@Param('id') id: string): Promise<FallbackMessage> {
    return this.messages.find(id);
  }

  @Get(':id/original')
  @Endpoint({ roles: ['trader', 'auditor'], summary: 'The message as it came', reply: 'bytes' })
  async original(@Calling() caller: Caller, @Param('id') id: string): Promise<StreamableFile> {
    return download(`message-${id}.eml`, 'bytes', await this.messages.original(caller, id));
  }

  @Post(':id/acceptance')
  @Endpoint({ ...DECIDING, summary: 'Accept a held message, after a recorded call' })
  accept(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @DraftBody(MessageAcceptance) draft: Draft<MessageAcceptance>,
  ): Promise<FallbackMessage> {
    return this.messages.accept(write, caller, id, draft);
  }

  @Post(':id/rejection')
  @Endpoint({ ...DECIDING, summary: 'Reject a held message. Its sender is not told' })
  reject(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidBody(MessageRejection) { reason }: MessageRejection,
  ): Promise<FallbackMessage> {
    return this.messages.reject(write, caller, id, reason);
  }
}
