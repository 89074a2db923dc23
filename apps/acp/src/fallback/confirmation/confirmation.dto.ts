import { CONFIRMATION_STATUSES } from '#domain';
import type { ConfirmationStatus, DecimalText, Instant } from '#domain';
import {
  ChoiceField,
  DecimalField,
  FlagField,
  InstantField,
  ListField,
  ObjectField,
} from '#platform';
import { PageQuery, Stamp, TextField, TextListField, TradeTerms, WholeField } from '#platform';
import { NewCall } from '../../calls/call.dto';

export class ConfirmationQuery extends PageQuery {
  @TextField({ optional: true }) auction?: string;
  @TextField({ optional: true }) participant?: string;
  @ChoiceField(CONFIRMATION_STATUSES, { optional: true }) status?: ConfirmationStatus;
}

export class AwaitedChoice {
  @TextField() participant!: string;

  @TextListField({ optional: true, min: 1, max: 1000, description: 'By default all that await' })
  trades?: string[];
}

export class ConfirmingCall extends AwaitedChoice {
  @ObjectField(NewCall) call!: NewCall;
}

export class TradeVoiding extends AwaitedChoice {
  @TextField({ description: 'The counterparty is told' }) reason!: string;
}

class ConfirmationDecision {
  @ChoiceField(['email', 'phone', 'voiding']) by!: 'email' | 'phone' | 'voiding';
  @InstantField() at!: Instant;
  @TextField({ optional: true }) reason?: string;
  @WholeField({ optional: true, description: 'Staff only' }) message?: number;
  @ObjectField(NewCall, { optional: true, description: 'Staff only' }) call?: NewCall;
  @ObjectField(Stamp, { optional: true, description: 'Staff only' }) logged?: Stamp;
}

export class TradeConfirmation extends TradeTerms {
  @TextField({ description: "The trade's id, once it is confirmed" }) id!: string;
  @TextField() bid!: string;
  @TextField() participant!: string;
  @DecimalField() defaultPrice!: DecimalText;
  @FlagField() test!: boolean;
  @ChoiceField(CONFIRMATION_STATUSES) status!: ConfirmationStatus;
  @WholeField({ description: 'Sent so far' }) reminders!: number;
  @InstantField({ nullable: true }) remindAt!: Instant | null;
  @ObjectField(ConfirmationDecision, { nullable: true }) decision!: ConfirmationDecision | null;
}

export class DecidedConfirmations {
  @ListField(TradeConfirmation) items!: TradeConfirmation[];
}
