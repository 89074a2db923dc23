import type { EntityManager } from 'typeorm';
import { queryOne } from '../database/rows';
import type { TextFormat } from '../validation/fields';

export const PUBLIC_URL: TextFormat = {
  test: (text) => /^https?:\/\/[^\s/\\?#@]+\/?$/i.test(text) && URL.canParse(text),
  expected: 'an address with no path, such as https://auctions.operator.example',
};

export const ADDRESS_SOURCES = ['setting', 'environment', 'listening'] as const;
export type AddressSource = (typeof ADDRESS_SOURCES)[number];

/** Where people reach this installation. Never a request's Host header, which its sender chooses. */
export class PublicAddress {
  private listening = '';

  constructor(private readonly fromEnvironment?: string) {}

  listensAt(url: string): void {
    this.listening = url;
  }

  async read(manager: EntityManager): Promise<{ url: string; source: AddressSource }> {
    const { url } = await queryOne<{ url: string | null }>(
      manager,
      'SELECT public_address AS url FROM platform.mail_settings',
    );
    if (url !== null) return { url, source: 'setting' };
    if (this.fromEnvironment === undefined) return { url: this.listening, source: 'listening' };
    return { url: new URL(this.fromEnvironment).origin, source: 'environment' };
  }

  /** The path starts with a slash. */
  async linkTo(manager: EntityManager, path: string): Promise<string> {
    return `${(await this.read(manager)).url}${path}`;
  }
}
