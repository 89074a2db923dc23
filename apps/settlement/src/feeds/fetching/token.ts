import type { FeedRecord } from '../feed.entity';
import { PUBLISHERS } from '../publishers/publishers';
import { FetchStopped } from './failures';
import type { HttpRequest } from './http-get';

/** Puts the token where the publisher wants it. */
export function withToken(
  address: URL,
  { feed, token }: FeedRecord,
): Omit<HttpRequest, 'timeoutMs'> {
  const [url, headers] = [new URL(address), { 'User-Agent': 'Tieline' }];
  const place = PUBLISHERS[feed].token;
  if (!place) return { url, headers };
  if (token === null)
    throw new FetchStopped('The feed has no token: an administrator must set one');
  if ('header' in place) return { url, headers: { ...headers, [place.header]: token } };
  url.searchParams.set(place.query, token);
  return { url, headers };
}

/** A reply may quote the request. Anything taken from one passes through here first. */
export function withoutToken(text: string, { token }: FeedRecord): string {
  if (token === null) return text;
  const inQuery = new URLSearchParams({ token }).toString().slice('token='.length);
  const spellings = [token, inQuery, encodeURIComponent(token), token.replaceAll('/', '\\/')];
  return spellings.reduce((rest, spelling) => rest.replaceAll(spelling, '[token]'), text);
}
