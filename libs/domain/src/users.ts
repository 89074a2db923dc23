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
  'session.started': UserNotice & {
    through: 'password' | 'totp' | 'recovery-code' | 'link' | 'one-click';
  };
  'session.ended': UserNotice & { count: number };
  'sign-in-settings.changed': { changes: UserChange[] };
}

export const USER_REFUSALS = {
  'sign-in-failed': [401, 'The sign-in failed'],
  'code-needed': [401, 'A code from the authenticator app is needed'],
  'cross-site': [403, 'The request came from another site'],
  'totp-setup-needed': [403, 'Two-step sign-in must be set up first'],
  'no-account': [409, 'This is for a person who is signed in'],
  'own-account': [409, 'Another administrator must do this'],
  'link-expired': [409, 'The link no longer works'],
} as const;
