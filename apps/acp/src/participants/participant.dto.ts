import { isDkimRecord, type PinnedKey } from '#formats';
import { ChoiceField, DateField, ListField, ObjectField, Stamp, TextField } from '#platform';
import { EMAIL_ADDRESS, TextListField, type TextFormat } from '#platform';
import {
  PARTICIPANT_STATUSES,
  type ParticipantStatus,
  type SuspensionEntry,
} from './participant.entity';

const CODE: TextFormat = {
  test: (code) => /^[A-Z0-9][A-Z0-9_-]{0,31}$/.test(code),
  expected: 'up to 32 capitals, digits, hyphens and underscores, such as "ACME-1"',
};

const SELECTOR: TextFormat = {
  test: (selector) => /^[\w-]+(\.[\w-]+)*$/.test(selector),
  expected: 'the s= of its signatures, such as "selector1"',
};
const DKIM_RECORD: TextFormat = {
  test: isDkimRecord,
  expected: 'the text of a DKIM record in DNS, such as "v=DKIM1; k=rsa; p=MIIB..."',
};

class DkimKey implements PinnedKey {
  @TextField() domain!: string;
  @TextField({ format: SELECTOR }) selector!: string;
  @TextField({ format: DKIM_RECORD, long: true }) record!: string;
}

class MailDetails {
  @TextListField({
    optional: true,
    max: 20,
    format: EMAIL_ADDRESS,
    description: 'Where fallback email goes. Each is in one of its `emailDomains`',
  })
  fallbackAddresses?: string[];

  @ListField(DkimKey, { optional: true, max: 20, description: 'Used before DNS, and offline' })
  dkimKeys?: DkimKey[];
}

export class NewParticipant extends MailDetails {
  @TextField({ format: CODE, example: 'ACME-1' }) code!: string;
  @TextField() name!: string;
  @TextListField({ min: 1, example: ['IFA1', 'BN'] }) interconnectors!: string[];
  @TextListField({ example: ['acme.example'] }) emailDomains!: string[];
}

export class ParticipantChange extends MailDetails {
  @TextField({ optional: true }) name?: string;
  @TextListField({ optional: true, min: 1 }) interconnectors?: string[];
  @TextListField({ optional: true }) emailDomains?: string[];
}

export class Registration {
  @DateField() gtmaSignedOn!: string;

  @DateField({ optional: true, description: 'Left out, a trade in a test auction is needed' })
  testTradePassedOn?: string;
}

class Suspension implements SuspensionEntry {
  @TextField() reason!: string;
  @ObjectField(Stamp) suspended!: Stamp;
  @TextField({ nullable: true }) remedy!: string | null;
  @ObjectField(Stamp, { nullable: true }) reinstated!: Stamp | null;
}

export class Participant extends NewParticipant {
  @ChoiceField(PARTICIPANT_STATUSES) status!: ParticipantStatus;
  @DateField({ nullable: true }) gtmaSignedOn!: string | null;
  @DateField({ nullable: true }) testTradePassedOn!: string | null;
  @ListField(Suspension, { description: 'Oldest first' }) suspensions!: Suspension[];
}
