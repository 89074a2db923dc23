import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Channel, Claimed, Outcome } from '../outbox/channel';
import { decrypt } from '../secrets/stored-secret';
import { permittedAddressesOf } from './destination';
import { httpsPost } from './https-post';
import { signatureHeaders } from './signature';

/** The private networks that the operator lets webhooks reach. */
export class WebhookNetworks {
  constructor(readonly allowed: readonly string[] = []) {}
}

const GONE = 410;

function outcomeOf(status: number): Outcome {
  if (status >= 200 && status < 300) return { status: 'delivered' };
  const redirect = status >= 300 && status < 400 ? ', and redirects are not followed' : '';
  const error = `The receiver answered ${status}${redirect}`;
  return { status: status === GONE ? 'failed' : 'pending', error };
}

@Injectable()
export class WebhookChannel implements Channel {
  readonly timeoutMs = 15_000;

  constructor(
    private readonly database: DataSource,
    private readonly networks: WebhookNetworks,
  ) {}

  async send({ webhook, messageId, content }: Claimed, signal: AbortSignal): Promise<Outcome> {
    // Real time even in a sandbox, since the receiver compares it with its own clock.
    const [hook] = await this.database.query<{ url: string; secrets: string[]; now: number }[]>(
      `SELECT url, floor(extract(epoch FROM clock_timestamp()))::float8 AS now,
         CASE WHEN former_secret_until > platform.now() THEN ARRAY[secret, former_secret]
           ELSE ARRAY[secret] END::text[] AS secrets
       FROM platform.webhooks WHERE position = $1`,
      [webhook],
    );
    if (!hook) return { status: 'withdrawn', error: 'The webhook was removed' };
    const url = new URL(hook.url);
    const headers = {
      'content-type': 'application/json',
      'user-agent': 'Tieline',
      ...signatureHeaders(hook.secrets.map(decrypt), messageId, hook.now, content),
    };
    try {
      const addresses = await permittedAddressesOf(url, this.networks.allowed);
      if (addresses.length === 0) {
        const error = `${url.hostname} has no public address, and none that the operator allows`;
        return { status: 'failed', error };
      }
      return outcomeOf(await httpsPost({ url, addresses, headers, body: content }, signal));
    } catch (thrown) {
      const { message, code } = thrown as NodeJS.ErrnoException;
      return { status: 'pending', error: message === '' ? `Cannot connect: ${code}` : message };
    }
  }
}
