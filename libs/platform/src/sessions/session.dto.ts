import type { Organisation } from '#domain';
import { Membership } from '../identity/membership';
import { FlagField, ObjectField, TextField } from '../validation/fields';

export class Credentials {
  @TextField() email!: string;
  @TextField() password!: string;
  @TextField({ optional: true, description: 'From the authenticator app, or a recovery code' })
  code?: string;
}

export class Member extends Membership {
  @TextField() name!: string;
  @TextField({ example: 'participant:ACME-1' }) organisation!: Organisation;
  @TextField() organisationName!: string;
}

export class SignedInUser extends Member {
  @TextField() id!: string;
  @TextField() email!: string;
  @FlagField({ description: "Administers a participant's or an owner's users and keys" })
  managesUsers!: boolean;

  @FlagField({ description: "Made by a sandbox's one-click sign-in" }) standIn!: boolean;
  @FlagField({ description: 'False for staff who have only used single sign-on' })
  hasPassword!: boolean;

  @FlagField() totpEnabled!: boolean;
  @FlagField({ description: 'Nothing else is allowed until it is set up' })
  totpSetupNeeded!: boolean;
}

export class SessionState {
  @ObjectField(SignedInUser, { nullable: true }) user!: SignedInUser | null;
  @FlagField() sandbox!: boolean;
  @FlagField() demo!: boolean;
  @FlagField() oneClickSignIn!: boolean;
  @FlagField({ description: 'Staff can sign in through an OpenID provider' }) openId!: boolean;
}
