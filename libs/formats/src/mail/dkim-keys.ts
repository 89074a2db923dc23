import { createPublicKey } from 'node:crypto';
import { Resolver } from 'node:dns/promises';
import type { PinnedKey } from './sender';

/** Gives a name's TXT records, and fails as `node:dns` does. */
export type KeyLookup = (name: string) => Promise<string[][]>;

export const DKIM_DNS_FORMAT = 'must be "off", or DNS servers such as "192.0.2.53,192.0.2.54:5353"';

const DNS_TIMEOUT_MS = 2000;
const ED25519_BYTES = 32;
const SHORTEST_RSA_BITS = 1024;

/** By `TIELINE_DKIM_DNS`: the machine's resolver, named servers, or none. A bad value gives nothing. */
export function dnsLookup(setting = ''): KeyLookup | undefined {
  if (setting.trim().toLowerCase() === 'off') {
    return () => Promise.reject(Object.assign(new Error('DNS is off'), { code: 'ENOTFOUND' }));
  }
  const resolver = new Resolver({ timeout: DNS_TIMEOUT_MS, tries: 2 });
  try {
    if (setting.trim() !== '') resolver.setServers(setting.split(',').map((each) => each.trim()));
  } catch {
    return undefined;
  }
  return (name) => resolver.resolveTxt(name);
}

export function pinnedFirst(keys: readonly PinnedKey[], lookUp: KeyLookup): KeyLookup {
  return (name) => {
    const pinned = keys.find(
      ({ domain, selector }) => `${selector}._domainkey.${domain}` === name.toLowerCase(),
    );
    return pinned ? Promise.resolve([[pinned.record]]) : lookUp(name);
  };
}

/** A record as `dig` or a zone file shows it, in quoted pieces, becomes the record itself. */
export function tidyDkimRecord(record: string): string {
  return record
    .replace(/"\s*"|["()]/g, '')
    .replace(/\\;/g, ';')
    .trim();
}

/** Whether the text of a DNS record holds a key that a signature could pass with. */
export function isDkimRecord(record: string): boolean {
  const text = /(?:^|;)p=([^;]+)/.exec(tidyDkimRecord(record).replace(/\s/g, ''))?.[1];
  const key = Buffer.from(text ?? '', 'base64');
  try {
    if (key.length === ED25519_BYTES) return true;
    const { asymmetricKeyDetails } = createPublicKey({ key, format: 'der', type: 'spki' });
    return (asymmetricKeyDetails?.modulusLength ?? 0) >= SHORTEST_RSA_BITS;
  } catch {
    return false;
  }
}
