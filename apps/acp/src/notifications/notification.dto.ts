import type { DecimalText, Instant } from '#domain';
import { ChoiceField, DateField, FlagField, InstantField, ListField, ObjectField } from '#platform';
import { PageQuery, Stamp, TextField, TextListField, WholeField } from '#platform';

export const NOTIFICATION_STATUSES = ['pending', 'accepted', 'rejected'] as const;
export type NotificationStatus = (typeof NOTIFICATION_STATUSES)[number];

export class NewOutcome {
  @FlagField({ description: "Elexon's answer" }) accepted!: boolean;
  @TextField({ optional: true }) reason?: string;
}

export class Outcome extends Stamp {
  @TextField({ nullable: true }) reason!: string | null;
}

export class NewFlag {
  @TextField({ description: 'What is wrong' }) reason!: string;
}

export class NewAnswer {
  @TextField() answer!: string;
}

export class ErrorFlag extends NewFlag {
  @ObjectField(Stamp) flagged!: Stamp;
  @TextField({ nullable: true }) answer!: string | null;
  @ObjectField(Stamp, { nullable: true }) answered!: Stamp | null;
}

export class ContractNotification {
  @WholeField() sequence!: number;
  @TextField() participant!: string;
  @DateField({ description: 'The UK settlement day' }) day!: string;
  @ChoiceField(NOTIFICATION_STATUSES) status!: NotificationStatus;
  @TextField() reference!: string;
  @WholeField({ nullable: true, description: "The day's file before" }) replaces!: number | null;
  @FlagField() live!: boolean;
  @WholeField({ min: 1, max: 2 }) operatorIsParty!: number;

  @TextListField({ description: 'For each period. Positive from party 1 to party 2' })
  volumesMwh!: DecimalText[];

  @TextListField({ description: 'The trades that it nets' }) trades!: string[];
  @InstantField() builtAt!: Instant;
  @ObjectField(Outcome, { nullable: true }) outcome!: Outcome | null;
  @ListField(ErrorFlag) flags!: ErrorFlag[];
}

export class BuiltNotifications {
  @ListField(ContractNotification) notifications!: ContractNotification[];
  @TextListField({ description: 'Settings whose absence holds a file back' }) missing!: string[];
}

export class NotificationQuery extends PageQuery {
  @TextField({ optional: true }) participant?: string;
  @DateField({ optional: true }) day?: string;
  @ChoiceField(NOTIFICATION_STATUSES, { optional: true }) status?: NotificationStatus;
}

export class TradeWarning {
  @TextField() trade!: string;
  @TextField() auction!: string;
  @TextField() participant!: string;
  @ChoiceField(['notification', 'removal']) awaiting!: 'notification' | 'removal';
  @InstantField({ description: 'The first half hour that is not accepted' }) start!: Instant;
}
