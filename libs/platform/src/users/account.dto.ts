import type { Instant } from '#domain';
import {
  ChoiceField,
  FlagField,
  InstantField,
  TextField,
  TextListField,
  WholeField,
} from '../validation/fields';
import type { Purpose } from './password-links';
import { PERSON_NAME, TYPED_EMAIL } from './user.dto';

const NEW_PASSWORD = { description: 'At least 12 characters' };

export class ResetRequest {
  @TextField({ format: TYPED_EMAIL }) email!: string;
}

export class ResetReply {
  @FlagField({ description: 'Whether this installation sends mail. The same for every address' })
  sendsMail!: boolean;
}

export class LinkToken {
  @TextField({ description: 'What follows # in the link' }) token!: string;
}

export class ChosenPassword extends LinkToken {
  @TextField(NEW_PASSWORD) password!: string;
}

export class PasswordLink {
  @ChoiceField(['invitation', 'reset']) purpose!: Purpose;
  @TextField() name!: string;
  @TextField() email!: string;
}

export class FirstAdministrator {
  @TextField({ description: 'The one-time code that `tieline serve` printed' }) code!: string;
  @TextField({ format: PERSON_NAME }) name!: string;
  @TextField({ format: TYPED_EMAIL }) email!: string;
  @TextField(NEW_PASSWORD) password!: string;
}

export class PasswordChange {
  @TextField() currentPassword!: string;
  @TextField(NEW_PASSWORD) password!: string;
}

export class TotpRequest {
  @TextField({ optional: true, description: 'Not needed while `totpSetupNeeded`' })
  currentPassword?: string;
}

export class TotpOffer {
  @TextField({ description: 'Base 32' }) secret!: string;
  @TextField({ description: 'The otpauth: address, for a QR code' }) uri!: string;
}

export class TotpCode {
  @TextField({ example: '123456' }) code!: string;
}

export class BothSteps {
  @TextField() currentPassword!: string;
  @TextField({ description: 'From the authenticator app, or a recovery code' }) code!: string;
}

export class RecoveryCodes {
  @TextListField({ description: 'Shown once. Each works once' }) recoveryCodes!: string[];
}

export class TotpState {
  @FlagField() enabled!: boolean;
  @WholeField() recoveryCodesLeft!: number;
}

export class OpenSession {
  @TextField() id!: string;
  @FlagField({ description: 'It is the one that asks' }) current!: boolean;
  @TextField() address!: string;
  @TextField({ description: 'Its User-Agent' }) browser!: string;
  @InstantField() startedAt!: Instant;
  @InstantField() lastSeenAt!: Instant;
}

export class EndedSessions {
  @WholeField() ended!: number;
}
