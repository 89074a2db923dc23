import { FlagField, TextField, type TextFormat } from '../validation/fields';

const ISSUER: TextFormat = {
  // Given a discovery document's own address, the library would not check whose it is.
  test: (text) =>
    /^https?:\/\/[^\s\\?#@]+$/.test(text) && URL.canParse(text) && !text.includes('/.well-known/'),
  expected: "the provider's issuer, such as https://login.operator.example",
};

const REQUIRED = 'Staff cannot sign in with a password';

export class OpenIdChoices {
  @TextField({ format: ISSUER }) issuer!: string;
  @TextField() clientId!: string;
  @TextField({ optional: true, description: 'Left out, it stays, for the same issuer and client' })
  clientSecret?: string;

  @FlagField({ optional: true, description: REQUIRED }) required?: boolean;
}

export class OpenIdSettings {
  @TextField({ nullable: true }) issuer!: string | null;
  @TextField({ nullable: true }) clientId!: string | null;
  @FlagField({ description: REQUIRED }) required!: boolean;
  @TextField({ description: 'To be registered with the provider' }) redirectUri!: string;
}

export class OpenIdDeparture {
  @TextField({ description: 'Where to send the browser' }) url!: string;
}

export class OpenIdReturn {
  @TextField({ long: true, description: 'With which the provider sent the browser back' })
  query!: string;
}
