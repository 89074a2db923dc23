import type { Role } from './roles';

interface UserNotice {
  user: string;
  name: string;
}

interface UserChange {
  path: string;
  from: unknown;
  to: unknown;
}

export interface UserEvents {
  'user.added': UserNotice & { email: string; role: Role; organisation: string };
  'user.changed': UserNotice & { changes: UserChange[] };
  'user.disabled': UserNotice;
  'user.enabled': UserNotice;
  'user.link-issued': UserNotice & { purpose: 'invitation' | 'reset'; mailed: boolean };
  'user.password-set': UserNotice & {
    through: 'invitation' | 'reset' | 'account' | 'one-time-code';
  };
  'user.totp-enabled': UserNotice;
  'user.totp-removed': UserNotice;
  'user.recovery-codes-renewed': UserNotice;
  'user.locked-out': UserNotice;
  'user.openid-bound': UserNotice & { issuer: string; subject: string };
  'user.openid-unbound': UserNotice;
  'session.started': UserNotice & {
    through: 'password' | 'totp' | 'recovery-code' | 'link' | 'one-click' | 'openid';
  };
  'session.ended': UserNotice & { count: number };
  'sign-in-settings.changed': { changes: UserChange[] };
  'openid-settings.saved': {
    issuer: string;
    clientId: string;
    required: boolean;
    secretChanged: boolean;
  };
  'openid-settings.removed': { issuer: string };
  'openid.sign-in-refused': {
    issuer: string;
    subject: string;
    email: string | null;
    reason: 'address-not-verified' | 'no-staff-account' | 'bound-to-another' | 'disabled';
  };
}

export const USER_REFUSALS = {
  'sign-in-failed': [401, 'The sign-in failed'],
  'code-needed': [401, 'A code from the authenticator app is needed'],
  'signature-needed': [401, 'This key needs a signature'],
  'bad-signature': [401, 'The signature is refused'],
  'read-only-key': [403, 'The key is read-only'],
  'restricted-key': [403, 'A restricted key may not do this'],
  'openid-required': [403, 'Staff must use single sign-on'],
  'cross-site': [403, 'The request came from another site'],
  'totp-setup-needed': [403, 'Two-step sign-in must be set up first'],
  'no-account': [409, 'This is for a person who is signed in'],
  'own-account': [409, 'Another administrator must do this'],
  'link-expired': [409, 'The link no longer works'],
  'openid-unavailable': [502, 'The OpenID provider does not answer'],
} as const;
