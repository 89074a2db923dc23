import type { Instant } from '#domain';
import { FlagField, InstantField, TextField } from '../validation/fields';
import { Membership } from './membership';

export class NewApiKey extends Membership {
  @TextField({ example: 'Trading desk' }) name!: string;
}

export class ApiKeyName {
  @TextField({ example: 'Bidding robot' }) name!: string;
}

export class KeyHolder extends NewApiKey {
  @TextField() id!: string;
}

export class ApiKey extends KeyHolder {
  @TextField({ nullable: true, description: 'The person whose work its work counts as' })
  madeBy!: string | null;

  @FlagField({ description: "It ends with its maker's account" }) personal!: boolean;
  @InstantField() createdAt!: Instant;
  @InstantField({ nullable: true }) revokedAt!: Instant | null;
}

export class IssuedApiKey extends ApiKey {
  @TextField({ optional: true, description: 'Shown once, and never in a replay' }) key?: string;
}

export class SignIn {
  @TextField({ description: 'The one-time code that `tieline serve` printed' }) code!: string;
}
