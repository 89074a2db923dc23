import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import type { TextFormat } from '../validation/fields';

const GLOBAL_IPV6 = '2000::/3';
/** Public by its number, but Azure answers it from inside each machine's host. */
const AZURE_HOST = '168.63.129.16/32';

function isNetwork(text: string): boolean {
  const [address = '', ...prefix] = text.split('/');
  return isIP(address) !== 0 && (prefix.length === 0 || ipaddr.isValidCIDR(text));
}

export function networksIn(list: string): string[] {
  return list.split(/[\s,]+/).filter((item) => item !== '');
}

export const NETWORK_LIST: TextFormat = {
  test: (list) => networksIn(list).every(isNetwork),
  expected: 'addresses or networks, with commas between them, such as 10.20.0.0/16,fd00:1::/64',
};

/** Whether a webhook may connect to an IP address: a public one, or one that the operator allows. */
export function mayConnectTo(text: string, allowedNetworks: readonly string[]): boolean {
  if (isIP(text) === 0 || text.includes('%')) return false;
  // An IPv4 address written as an IPv6 one is judged as what it is.
  const address = ipaddr.process(text);
  const isIn = (network: string): boolean => {
    const whole = isIP(network) === 4 ? 32 : 128;
    const [base, bits] = ipaddr.parseCIDR(network.includes('/') ? network : `${network}/${whole}`);
    return base.kind() === address.kind() && address.match(base, bits);
  };
  if (allowedNetworks.some(isIn)) return true;
  const isRoutable = address.kind() === 'ipv4' ? !isIn(AZURE_HOST) : isIn(GLOBAL_IPV6);
  return isRoutable && address.range() === 'unicast';
}

/** The addresses that a URL's host stands for without asking DNS, if it is such a host. */
export function fixedAddressesOf({ hostname }: URL): string[] | undefined {
  const host = hostname.replace(/^\[|\]$/g, '');
  if (isIP(host) !== 0) return [host];
  return /(^|\.)localhost\.?$/.test(host) ? ['127.0.0.1', '::1'] : undefined;
}

/** What can be told from the URL alone. A name is judged each time that it is resolved. */
export function webhookUrlFault(
  text: string,
  allowedNetworks: readonly string[],
): { code: string; message: string } | undefined {
  if (!URL.canParse(text) || /\s/.test(text)) {
    return { code: 'wrong-format', message: 'must be a URL such as https://acme.example/hook' };
  }
  const url = new URL(text);
  if (url.protocol !== 'https:') return { code: 'not-https', message: 'must start with https://' };
  if (url.username !== '' || url.password !== '') {
    const message = 'must hold no user or password: the signature shows who sent a call';
    return { code: 'has-credentials', message };
  }
  if (fixedAddressesOf(url)?.every((address) => !mayConnectTo(address, allowedNetworks))) {
    const message = 'must be a public address, or in a network that the operator allows';
    return { code: 'private-address', message };
  }
  return undefined;
}
