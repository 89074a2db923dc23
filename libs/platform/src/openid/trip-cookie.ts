import { fastifyCookie } from '@fastify/cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { isOverHttps } from '../sessions/session-cookie';

const TRIP_SECONDS = 15 * 60;

/** Over HTTPS only the prefixed name is read, so that no other host can plant a sign-in. */
function nameFor(request: FastifyRequest): string {
  return isOverHttps(request) ? '__Host-tieline_openid' : 'tieline_openid';
}

export function tripSecretOf(request: FastifyRequest): string | undefined {
  const secret = fastifyCookie.parse(request.headers.cookie ?? '')[nameFor(request)];
  return secret === '' ? undefined : secret;
}

/** Strict will do, since the console's own page finishes the sign-in. Without a secret, it ends. */
export function setTripCookie(reply: FastifyReply, secret: string | undefined): void {
  const cookie = fastifyCookie.serialize(nameFor(reply.request), secret ?? '', {
    path: '/',
    httpOnly: true,
    sameSite: 'strict',
    secure: isOverHttps(reply.request),
    maxAge: secret === undefined ? 0 : TRIP_SECONDS,
  });
  void reply.header('set-cookie', cookie);
}
