import { OpenIdSettingsController } from '../openid/openid-settings.controller';
import { OpenIdSettingsService } from '../openid/openid-settings.service';
import { OpenIdSignIn } from '../openid/openid-sign-in';
import { OpenIdSignInController } from '../openid/openid-sign-in.controller';
import { OpenIdProvider } from '../openid/provider';
import { Attempts } from '../sessions/attempts';
import { SessionController } from '../sessions/session.controller';
import { Sessions } from '../sessions/sessions';
import { SignInSettingsController } from '../sessions/sign-in-settings.controller';
import { SigningIn } from '../sessions/signing-in';
import { AccountController } from './account.controller';
import { AccountService } from './account.service';
import { NewPasswords } from './new-passwords';
import { NewPasswordsController } from './new-passwords.controller';
import { OwnKeysController } from './own-keys.controller';
import { OwnSessionsController } from './own-sessions.controller';
import { PasswordLinks } from './password-links';
import { UsersController } from './users.controller';
import { UsersService } from './users.service';

export const USER_CONTROLLERS = [
  AccountController,
  NewPasswordsController,
  OpenIdSettingsController,
  OpenIdSignInController,
  OwnKeysController,
  OwnSessionsController,
  SessionController,
  SignInSettingsController,
  UsersController,
];

export const USER_PROVIDERS = [
  AccountService,
  Attempts,
  NewPasswords,
  OpenIdProvider,
  OpenIdSettingsService,
  OpenIdSignIn,
  PasswordLinks,
  Sessions,
  SigningIn,
  UsersService,
];
