import { STAFF, type Instant, type Role } from '#domain';
import { PageQuery } from '../http/paging';
import { Membership } from '../identity/membership';
import { EMAIL_ADDRESS } from '../notices';
import { Member } from '../sessions/session.dto';
import {
  ChoiceField,
  FlagField,
  InstantField,
  TextField,
  WholeField,
  type TextFormat,
} from '../validation/fields';

const MANAGES_USERS = "Administers a participant's or an owner's users and keys";

/** A name goes into mail, where a line of its own could pass for ours. */
export const PERSON_NAME: TextFormat = {
  test: (name) => /^[^\p{Cc}\p{Zl}\p{Zp}]{1,100}$/u.test(name.trim()),
  expected: 'one line of at most 100 characters',
};

export const TYPED_EMAIL: TextFormat = {
  test: (email) => EMAIL_ADDRESS.test(email.trim()),
  expected: 'an email address',
};

export class NewUser extends Membership {
  @TextField({ format: PERSON_NAME }) name!: string;
  @TextField({ format: TYPED_EMAIL }) email!: string;
  @FlagField({ optional: true, description: MANAGES_USERS }) managesUsers?: boolean;
}

export class UserChange {
  @TextField({ optional: true, format: PERSON_NAME }) name?: string;
  @TextField({ optional: true, format: TYPED_EMAIL }) email?: string;
  @ChoiceField(STAFF, { optional: true, description: "For the operator's staff" }) role?: Role;
  @FlagField({ optional: true, description: MANAGES_USERS }) managesUsers?: boolean;
}

export class UserQuery extends PageQuery {
  @TextField({ optional: true, example: 'participant:ACME-1' }) organisation?: string;
}

export class Disabling {
  @ChoiceField(['personal', 'all'], {
    optional: true,
    description: 'Which of the keys that they made are revoked. By default the personal ones',
  })
  keys?: 'personal' | 'all';
}

export class UserAccount extends Member {
  @TextField() id!: string;
  @TextField() email!: string;
  @ChoiceField(['invited', 'active', 'disabled']) status!: 'invited' | 'active' | 'disabled';
  @FlagField({ description: MANAGES_USERS }) managesUsers!: boolean;
  @FlagField() standIn!: boolean;
  @FlagField() totpEnabled!: boolean;
  @FlagField({ description: 'Bound to a subject of the OpenID provider' }) openIdBound!: boolean;
  @WholeField({ description: 'Working keys that they made, which outlast their account' })
  lastingKeys!: number;

  @InstantField() createdAt!: Instant;
  @InstantField({ nullable: true }) lastSignedInAt!: Instant | null;
}

export class LinkedUser extends UserAccount {
  @FlagField({ description: 'False where no mailbox is set' }) mailed!: boolean;
  @TextField({ optional: true, description: 'Where it was not mailed. Never in a replay' })
  link?: string;

  @InstantField() linkExpiresAt!: Instant;
}
