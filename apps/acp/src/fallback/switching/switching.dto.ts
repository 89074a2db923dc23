import { RESTORATION_CHOICES, type Instant, type RestorationChoice } from '#domain';
import { ChoiceField, FlagField, InstantField, ListField, TextField } from '#platform';
import { TextListField, WholeField } from '#platform';

export class FallbackReason {
  @TextField() reason!: string;
}

export class Restoration {
  @ChoiceField(RESTORATION_CHOICES, {
    optional: true,
    description: 'Required while an auction runs by email: what becomes of it',
  })
  auction?: RestorationChoice;

  @TextField({ optional: true, description: 'Participants are told' }) note?: string;
}

class MailboxReading {
  @TextField() name!: string;
  @TextField() address!: string;
  @FlagField() inUse!: boolean;
  @InstantField({ nullable: true, description: 'When it was last read to its end' })
  readAt!: Instant | null;
  @TextField({ nullable: true, description: 'Why the last attempt failed' }) fault!: string | null;
}

export class FallbackOverview {
  @TextListField({ description: 'The live auctions that run by email' }) auctions!: string[];
  @ListField(MailboxReading) mailboxes!: MailboxReading[];
  @WholeField() heldMessages!: number;
  @WholeField() awaitedConfirmations!: number;
  @TextListField({ description: 'Registered participants with no address' }) unreachable!: string[];
  @TextListField() warnings!: string[];
}
