import { Resolver } from 'node:dns/promises';
import { fixedAddressesOf, mayConnectTo } from './address-rule';

type NameService = Record<'resolve4' | 'resolve6', (host: string) => Promise<string[]>>;

async function resolve(host: string, names: NameService): Promise<string[]> {
  const answers = await Promise.allSettled([names.resolve4(host), names.resolve6(host)]);
  const addresses = answers.flatMap((answer) =>
    answer.status === 'fulfilled' ? answer.value : [],
  );
  if (addresses.length === 0) throw new Error(`DNS gave no address for ${host}`);
  return addresses;
}

/**
 * The addresses of a URL's host that may be connected to. It asks DNS itself: the system's lookup
 * has few threads, which one silent name server could keep from the database's connections.
 */
export async function permittedAddressesOf(
  url: URL,
  allowedNetworks: readonly string[],
  names: NameService = new Resolver({ timeout: 1500, tries: 2 }),
): Promise<string[]> {
  const addresses = fixedAddressesOf(url) ?? (await resolve(url.hostname, names));
  return addresses.filter((address) => mayConnectTo(address, allowedNetworks));
}
