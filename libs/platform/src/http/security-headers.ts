import type { FastifyRequest } from 'fastify';
import { isOverHttps } from '../sessions/session-cookie';

const CONTENT_POLICY = [
  "default-src 'self'",
  // Mantine and Swagger UI write style elements. Scripts get no such leave.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ');

const ALWAYS = {
  'cache-control': 'no-store',
  'content-security-policy': CONTENT_POLICY,
  'cross-origin-opener-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
};

const OVER_HTTPS = { ...ALWAYS, 'strict-transport-security': 'max-age=31536000' };

export function securityHeadersFor(request: FastifyRequest): Record<string, string> {
  return isOverHttps(request) ? OVER_HTTPS : ALWAYS;
}
