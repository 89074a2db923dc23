import { Controller, Get, Param, Post, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { STAFF } from '#domain';
import { Caller, Calling, download, Endpoint, InWrite, pageShape, ValidBody } from '#platform';
import { ValidQuery, Write, type Page } from '#platform';
import { BuiltNotifications, ContractNotification, NewAnswer, NewFlag } from './notification.dto';
import { NewOutcome, NotificationQuery } from './notification.dto';
import { NotificationsService, viewOf } from './notifications.service';

const READERS = [...STAFF, 'participant'] as const;
const reply = ContractNotification;

@ApiTags('Contract notifications')
@Controller('v1/contract-notifications')
export class NotificationsController {
  constructor(private readonly notifications: NotificationsService) {}

  @Post()
  @Endpoint({ roles: ['trader'], summary: 'Build what is outstanding', reply: BuiltNotifications })
  build(@InWrite() write: Write): Promise<BuiltNotifications> {
    return this.notifications.buildOutstanding(write);
  }

  @Get()
  @Endpoint({
    roles: READERS,
    summary: 'Newest first. A participant sees those made against it',
    reply: pageShape(reply),
  })
  list(
    @Calling() caller: Caller,
    @ValidQuery(NotificationQuery) query: NotificationQuery,
  ): Promise<Page<ContractNotification>> {
    return this.notifications.list(caller, query);
  }

  @Get(':sequence')
  @Endpoint({ roles: READERS, summary: 'One notification', reply })
  async find(
    @Calling() caller: Caller,
    @Param('sequence') sequence: string,
  ): Promise<ContractNotification> {
    return viewOf(await this.notifications.find(caller, sequence));
  }

  @Get(':sequence/file')
  @Endpoint({ roles: ['trader'], summary: 'The file for Elexon, with its key', reply: 'bytes' })
  async file(
    @Calling() caller: Caller,
    @Param('sequence') sequence: string,
  ): Promise<StreamableFile> {
    const { content } = await this.notifications.find(caller, sequence);
    return download(`ecvn-${sequence}.txt`, 'bytes', Buffer.from(content));
  }

  @Post(':sequence/outcome')
  @Endpoint({ roles: ['trader'], summary: "Record Elexon's acceptance or rejection", reply })
  recordOutcome(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('sequence') sequence: string,
    @ValidBody(NewOutcome) outcome: NewOutcome,
  ): Promise<ContractNotification> {
    return this.notifications.recordOutcome(write, caller, sequence, outcome);
  }

  @Post(':sequence/flag')
  @Endpoint({ roles: ['participant'], summary: 'Flag an error in what was notified', reply })
  flag(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('sequence') sequence: string,
    @ValidBody(NewFlag) { reason }: NewFlag,
  ): Promise<ContractNotification> {
    return this.notifications.flag(write, caller, sequence, reason);
  }

  @Post(':sequence/answer')
  @Endpoint({ roles: ['trader'], summary: "Answer the counterparty's flag", reply })
  answer(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('sequence') sequence: string,
    @ValidBody(NewAnswer) { answer }: NewAnswer,
  ): Promise<ContractNotification> {
    return this.notifications.answer(write, caller, sequence, answer);
  }
}
