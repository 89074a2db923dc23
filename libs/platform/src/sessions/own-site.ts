import type { IncomingHttpHeaders } from 'node:http';
import { Refusal } from '#domain';

/** Pages cannot set these headers, nor send another site a header of their own without its leave. */
function isFromOwnSite(headers: IncomingHttpHeaders): boolean | undefined {
  const { origin, host, 'sec-fetch-site': site, 'x-forwarded-host': forwarded } = headers;
  if (site !== undefined) return site === 'same-origin';
  if (origin === undefined) return undefined;
  return URL.canParse(origin) && [host, forwarded].includes(new URL(origin).host);
}

/** A program sends neither header, and may go on unless it relies on the cookie. */
export function assertOwnSite(headers: IncomingHttpHeaders, hasCookie: boolean): void {
  if (isFromOwnSite(headers) ?? !hasCookie) return;
  const detail = "Without an API key, this must come from the console's own pages.";
  throw new Refusal('cross-site', detail);
}
