import { MAILBOX_NAMES, type Instant, type MailboxName, type Organisation } from '#domain';
import { PageQuery } from '../http/paging';
import { ChoiceField, FlagField, InstantField, TextField } from '../validation/fields';
import { TextListField, WholeField } from '../validation/fields';
import { CHANNEL_NAMES, DELIVERY_STATUSES, type ChannelName, type DeliveryStatus } from './channel';

const nullable = true;
const optional = true;

export class Delivery {
  @WholeField() id!: number;
  @ChoiceField(CHANNEL_NAMES) channel!: ChannelName;
  @ChoiceField(DELIVERY_STATUSES) status!: DeliveryStatus;
  @TextListField({ description: "Email addresses, or a webhook's host" }) to!: string[];
  @TextField({ nullable, description: 'Whom it concerns' }) organisation!: Organisation | null;
  @TextField({ nullable, description: 'Null when sealed' }) subject!: string | null;
  @FlagField({ description: 'Nobody can read it here' }) sealed!: boolean;
  @TextField({ description: 'Its Message-ID or webhook-id' }) messageId!: string;
  @WholeField({ nullable }) eventSeq!: number | null;
  @TextField({ nullable }) eventType!: string | null;
  @WholeField({ nullable }) webhook!: number | null;

  @ChoiceField(MAILBOX_NAMES, { nullable, description: 'The one last tried' })
  mailbox!: MailboxName | null;

  @WholeField() attempts!: number;
  @TextField({ nullable }) lastError!: string | null;
  @InstantField() createdAt!: Instant;
  @InstantField({ nullable }) nextAttemptAt!: Instant | null;
  @InstantField({ nullable }) endedAt!: Instant | null;
}

export class DeliveryWithBody extends Delivery {
  @TextField({ nullable, description: "A mail's text or a webhook's JSON. Null when sealed" })
  body!: string | null;

  @TextListField({ description: 'Their names' }) attachments!: string[];
}

export class OwnDeliveryQuery extends PageQuery {
  @ChoiceField(DELIVERY_STATUSES, { optional }) status?: DeliveryStatus;
  @ChoiceField(CHANNEL_NAMES, { optional }) channel?: ChannelName;
  @WholeField({ optional, min: 1, max: 1e9 }) webhook?: number;
}

export class DeliveryQuery extends OwnDeliveryQuery {
  @TextField({ optional, example: 'participant:ACME-1' }) organisation?: string;
  @TextField({ optional, description: 'Part of an address or host' }) to?: string;
  @TextField({ optional }) eventType?: string;
  @WholeField({ optional, min: 1, max: Number.MAX_SAFE_INTEGER }) eventSeq?: number;
}

export class OutboxHealth {
  @WholeField() pending!: number;
  @WholeField({ description: 'Pending, and has failed at least once' }) retrying!: number;
  @WholeField() failed!: number;
  @InstantField({ nullable }) oldestPendingAt!: Instant | null;
}
