import { ROLES, type Instant, type Role } from '#domain';
import { ChoiceField, InstantField, TextField } from '../validation/fields';

export class NewApiKey {
  @TextField({ example: 'Trading desk' }) name!: string;
  @ChoiceField(ROLES) role!: Role;
  @TextField({ optional: true, description: 'For the role participant' }) participant?: string;
  @TextField({ optional: true, description: 'For the role owner' }) interconnector?: string;
}

export class KeyHolder extends NewApiKey {
  @TextField() id!: string;
}

export class ApiKey extends KeyHolder {
  @InstantField() createdAt!: Instant;
  @InstantField({ nullable: true }) revokedAt!: Instant | null;
}

export class IssuedApiKey extends ApiKey {
  @TextField({ optional: true, description: 'Shown once, and never in a replay' }) key?: string;
}

export class SignIn {
  @TextField({ description: 'The one-time code that `tieline serve` printed' }) code!: string;
}
