import { createHmac, randomBytes } from 'node:crypto';

const PREFIX = 'whsec_';

export function newWebhookSecret(): string {
  return `${PREFIX}${randomBytes(32).toString('base64')}`;
}

/** The headers of the Standard Webhooks scheme, with one signature for each secret. */
export function signatureHeaders(
  secrets: readonly string[],
  id: string,
  unixSeconds: number,
  body: Buffer,
): Record<string, string> {
  const signatures = secrets.map((secret) =>
    createHmac('sha256', Buffer.from(secret.slice(PREFIX.length), 'base64'))
      .update(`${id}.${unixSeconds}.`)
      .update(body)
      .digest('base64'),
  );
  return {
    'webhook-id': id,
    'webhook-timestamp': String(unixSeconds),
    'webhook-signature': signatures.map((signature) => `v1,${signature}`).join(' '),
  };
}
