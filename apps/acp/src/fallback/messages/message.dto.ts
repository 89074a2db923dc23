import { MESSAGE_STATUSES, type Fault, type Instant, type MessageStatus } from '#domain';
import { AUTHENTICATIONS, type Authentication } from '#formats';
import { ChoiceField, FlagField, InstantField, ListField, ObjectField, PageQuery } from '#platform';
import { Stamp, TextField, WholeField } from '#platform';
import { TradeBid } from '../../bidding/bid.dto';
import { NewCall } from '../../calls/call.dto';

export class MessageQuery extends PageQuery {
  @TextField({ optional: true }) auction?: string;
  @TextField({ optional: true }) participant?: string;
  @ChoiceField(MESSAGE_STATUSES, { optional: true }) status?: MessageStatus;
}

export class MessageAcceptance {
  @TextField({ optional: true, description: 'By default the one whose domain it names' })
  participant?: string;

  @ObjectField(NewCall) call!: NewCall;
}

export class MessageRejection {
  @TextField() reason!: string;
}

class MessageFault implements Fault {
  @TextField() path!: string;
  @TextField() code!: string;
  @TextField() message!: string;
}

class MessageDecision {
  @ObjectField(NewCall, { optional: true }) call?: NewCall;
  @TextField({ optional: true }) reason?: string;
  @ObjectField(Stamp) decided!: Stamp;
}

const UNSEALED = { optional: true, description: 'Left out while it is sealed' };
const OF_HELD = { optional: true, description: 'Only of a message that was held' };

export class FallbackMessage {
  @WholeField() id!: number;
  @TextField() mailbox!: string;
  @InstantField({ description: 'By the mail server' }) receivedAt!: Instant;
  @InstantField() readAt!: Instant;
  @TextField({ nullable: true }) from!: string | null;
  @TextField({ nullable: true, description: 'The one that it names' }) auction!: string | null;

  @TextField({ nullable: true, description: 'While it is held, only whom it claims to be from' })
  participant!: string | null;

  @ChoiceField(AUTHENTICATIONS, { nullable: true }) authentication!: Authentication | null;
  @ChoiceField(MESSAGE_STATUSES) status!: MessageStatus;
  @TextField({ optional: true, description: 'Why it was held, refused or ignored' }) code?: string;
  @TextField(UNSEALED) detail?: string;
  @FlagField() sealed!: boolean;
  @TextField(UNSEALED) subject?: string;
  @ListField(MessageFault, UNSEALED) faults?: readonly Fault[];
  @ListField(TradeBid, OF_HELD) bids?: TradeBid[];
  @ChoiceField(['confirm', 'cancel'], OF_HELD) instruction?: 'confirm' | 'cancel';
  @ObjectField(MessageDecision, { nullable: true }) decision!: MessageDecision | null;
}
