import type { TextFormat } from '#platform';

export function isLoopback(address: string): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(address).hostname);
}

export function isSameOrigin(address: string, other: string): boolean {
  return new URL(address).origin === new URL(other).origin;
}

/** All staff can read the address, so it has no place for a secret. */
export const BASE_ADDRESS: TextFormat = {
  test: (address) => {
    if (!URL.canParse(address) || /[\s?#@]/.test(address)) return false;
    const { protocol } = new URL(address);
    return protocol === 'https:' || (protocol === 'http:' && isLoopback(address));
  },
  expected: 'an https address, or http on loopback, with no user, query or fragment',
};
