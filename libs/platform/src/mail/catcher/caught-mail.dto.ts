import type { Instant } from '#domain';
import { PageQuery } from '../../http/paging';
import { InstantField, ListField, TextField } from '../../validation/fields';
import { TextListField, WholeField } from '../../validation/fields';
import { EMAIL_ADDRESS } from '../header-text';

export class CaughtMailQuery extends PageQuery {
  @TextField({ optional: true, description: 'Only mail for this address' }) to?: string;
}

export class PostedMailQuery {
  @TextField({ optional: true, format: EMAIL_ADDRESS, description: 'By default its To and Cc' })
  to?: string;
}

export class CaughtEnvelope {
  @WholeField() id!: number;
  @InstantField({ description: "By the sandbox's clock" }) caughtAt!: Instant;
  @TextField() from!: string;
  @TextListField() to!: string[];
  @TextField() subject!: string;
  @WholeField() attachmentCount!: number;
}

class CaughtAttachment {
  @WholeField() number!: number;
  @TextField() filename!: string;
  @TextField() contentType!: string;
  @WholeField() bytes!: number;
}

export class CaughtMessage extends CaughtEnvelope {
  @TextField({ nullable: true }) messageId!: string | null;
  @TextField({ nullable: true }) inReplyTo!: string | null;
  @TextField({ nullable: true }) autoSubmitted!: string | null;
  @TextField() text!: string;

  @TextField({ nullable: true, description: 'As it was sent, so never to be put in a page' })
  html!: string | null;

  @ListField(CaughtAttachment) attachments!: CaughtAttachment[];
}

export class CatcherServer {
  @TextField() host!: string;
  @WholeField() port!: number;
}
