import type { Instant } from '#domain';
import { FlagField, InstantField, TextField } from '../validation/fields';
import { Membership } from './membership';
import { PUBLIC_KEY } from './public-key';

const READ_ONLY = { description: 'Every write is refused' };
const EXPIRES = { description: "By the platform's clock" };
const SIGNS = { description: 'Ed25519, in PEM. Every request must be signed', format: PUBLIC_KEY };

export class NewApiKey extends Membership {
  @TextField({ example: 'Trading desk' }) name!: string;
  @FlagField({ optional: true, ...READ_ONLY }) readOnly?: boolean;
  @InstantField({ optional: true, ...EXPIRES }) expiresAt?: Instant;
  @TextField({ optional: true, ...SIGNS }) publicKey?: string;
}

export class ApiKeyName {
  @TextField({ example: 'Bidding robot' }) name!: string;
  @FlagField({ optional: true, ...READ_ONLY }) readOnly?: boolean;
  @InstantField({ optional: true, ...EXPIRES }) expiresAt?: Instant;
  @TextField({ optional: true, ...SIGNS }) publicKey?: string;
}

export class KeyHolder extends NewApiKey {
  @TextField() id!: string;
}

export class ApiKey extends Membership {
  @TextField({ example: 'Trading desk' }) name!: string;
  @TextField() id!: string;
  @TextField({ nullable: true, description: 'The person whose work its work counts as' })
  madeBy!: string | null;

  @FlagField({ description: 'That person is disabled, and may still know the key' })
  makerDisabled!: boolean;

  @FlagField({ description: "It ends with its maker's account" }) personal!: boolean;
  @FlagField(READ_ONLY) readOnly!: boolean;
  @InstantField({ nullable: true, ...EXPIRES }) expiresAt!: Instant | null;
  @TextField({ nullable: true, ...SIGNS }) publicKey!: string | null;
  @InstantField() createdAt!: Instant;
  @InstantField({ nullable: true }) revokedAt!: Instant | null;
}

export class IssuedApiKey extends ApiKey {
  @TextField({ optional: true, description: 'Shown once, and never in a replay' }) key?: string;
}

export class SignIn {
  @TextField({ description: 'The one-time code that `tieline serve` printed' }) code!: string;
}
