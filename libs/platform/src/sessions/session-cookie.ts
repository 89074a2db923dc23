import type { IncomingHttpHeaders } from 'node:http';
import { fastifyCookie } from '@fastify/cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';

const PLAIN_NAME = 'tieline_session';
/** Browsers let no other host, and no plain connection, set a cookie with this prefix. */
const SECURE_NAME = `__Host-${PLAIN_NAME}`;

/** TLS may end at a proxy. The browser names the scheme that it used in every write's Origin. */
export function isOverHttps({ protocol, headers }: FastifyRequest): boolean {
  const { origin, 'x-forwarded-proto': scheme } = headers;
  return protocol === 'https' || origin?.startsWith('https:') === true || scheme === 'https';
}

export function sessionTokenOf({ cookie }: IncomingHttpHeaders): string | undefined {
  if (cookie === undefined) return undefined;
  const cookies = fastifyCookie.parse(cookie);
  return cookies[SECURE_NAME] ?? cookies[PLAIN_NAME];
}

/** It lasts until the browser closes. Without a token, it is removed. */
export function setSessionCookie(reply: FastifyReply, token: string | undefined): void {
  const secure = isOverHttps(reply.request);
  const options = { path: '/', httpOnly: true, sameSite: 'strict', secure } as const;
  const cookie = fastifyCookie.serialize(secure ? SECURE_NAME : PLAIN_NAME, token ?? '', {
    ...options,
    ...(token === undefined && { maxAge: 0 }),
  });
  void reply.header('set-cookie', cookie);
}
