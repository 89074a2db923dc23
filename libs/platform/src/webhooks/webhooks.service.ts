import { Injectable } from '@nestjs/common';
import { Refusal } from '#domain';
import { Clock } from '../clock/clock';
import { lock } from '../database/locks';
import { positionOf, queryOne } from '../database/rows';
import type { Caller } from '../identity/caller';
import { eventChoiceFaults } from '../notices/event-catalogue';
import { assertFewTests, TEST_EVENT } from '../notices/test-notices';
import { findDelivery, withdrawUndelivered } from '../outbox/deliveries';
import type { Delivery } from '../outbox/delivery.dto';
import { Outbox } from '../outbox/outbox';
import { encrypt } from '../secrets/stored-secret';
import type { Draft } from '../validation/draft';
import type { Write } from '../writes/write';
import { webhookUrlFault } from './address-rule';
import { newWebhookSecret } from './signature';
import { readWebhooks, type StoredWebhook } from './stored-webhooks';
import { WebhookNetworks } from './webhook-channel';
import type { Webhook, WebhookSettings, WebhookWithSecret } from './webhook.dto';

const MAX_WEBHOOKS = 5;

export function webhookViewOf({ position, url, events, since }: StoredWebhook): Webhook {
  return { id: position, url, events, createdAt: since };
}

@Injectable()
export class WebhooksService {
  constructor(
    private readonly clock: Clock,
    private readonly networks: WebhookNetworks,
    private readonly outbox: Outbox,
  ) {}

  async add(
    write: Write,
    caller: Caller,
    draft: Draft<WebhookSettings>,
  ): Promise<WebhookWithSecret> {
    const { url, events } = this.accept(caller, draft);
    if ((await this.own(write, caller)).length >= MAX_WEBHOOKS) {
      throw new Refusal('too-many-webhooks', `The most is ${MAX_WEBHOOKS}. Remove one first.`);
    }
    const secret = newWebhookSecret();
    const { position } = await queryOne<{ position: number }>(
      write.manager,
      `INSERT INTO platform.webhooks (holder, holder_name, organisation, url, events, secret)
       VALUES ($1, $2, $3, $4, $5, $6) RETURNING position`,
      [caller.keyId, caller.name, caller.organisation, url, events, encrypt(secret)],
    );
    return { ...(await this.saved(write, caller, String(position))), secret };
  }

  async change(
    write: Write,
    caller: Caller,
    id: string,
    draft: Draft<WebhookSettings>,
  ): Promise<Webhook> {
    const { position } = await this.take(write, caller, id);
    const { url, events } = this.accept(caller, draft);
    await write.manager.query(
      'UPDATE platform.webhooks SET url = $2, events = $3 WHERE position = $1',
      [position, url, events],
    );
    // What has not been delivered follows the webhook to its new address.
    await write.manager.query(
      `UPDATE platform.deliveries SET recipients = ARRAY[$2], failures = 0,
         next_attempt_at = CASE status WHEN 'pending' THEN platform.now() END
       WHERE holder = $3 AND webhook = $1 AND status IN ('pending', 'failed')`,
      [position, new URL(url).host, caller.keyId],
    );
    return this.saved(write, caller, id);
  }

  /** Calls carry both signatures for a day, so that the receiver can change over. */
  async replaceSecret(write: Write, caller: Caller, id: string): Promise<WebhookWithSecret> {
    const hook = await this.take(write, caller, id);
    const secret = newWebhookSecret();
    await write.manager.query(
      `UPDATE platform.webhooks SET secret = $2, former_secret = secret,
         former_secret_until = platform.now() + interval '24 hours' WHERE position = $1`,
      [hook.position, encrypt(secret)],
    );
    write.record('webhook.secret-replaced', { webhook: hook.position });
    return { ...webhookViewOf(hook), secret };
  }

  async remove(write: Write, caller: Caller, id: string): Promise<Webhook> {
    const hook = await this.take(write, caller, id);
    const webhook = hook.position;
    await write.manager.query('DELETE FROM platform.webhooks WHERE position = $1', [webhook]);
    await withdrawUndelivered(write.manager, caller.keyId, webhook, 'The webhook was removed');
    write.record('webhook.removed', { webhook });
    return webhookViewOf(hook);
  }

  async test(write: Write, caller: Caller, id: string): Promise<Delivery> {
    const { position: webhook, host, holder, organisation } = await this.take(write, caller, id);
    await assertFewTests(write.manager, holder);
    const at = await this.clock.now(write.manager);
    const queued = await this.outbox.sendWebhook(write, {
      ...{ webhook, host, holder, organisation, event: TEST_EVENT, title: 'Test notice' },
      payload: { ...TEST_EVENT, at, data: {} },
    });
    return findDelivery(write.manager, queued.id);
  }

  private accept(caller: Caller, draft: Draft<WebhookSettings>): WebhookSettings {
    const { url, events } = draft.sound;
    const fault = url === undefined ? undefined : webhookUrlFault(url, this.networks.allowed);
    return draft.accept([
      ...(fault ? [{ path: 'url', ...fault }] : []),
      ...eventChoiceFaults('events', events, caller.role),
    ]);
  }

  private async own({ manager }: Write, { keyId }: Caller): Promise<StoredWebhook[]> {
    await lock(manager, `notices:${keyId}`);
    return readWebhooks(manager, keyId);
  }

  private async take(write: Write, caller: Caller, id: string): Promise<StoredWebhook> {
    const hook = (await this.own(write, caller)).find((own) => own.position === positionOf(id));
    if (!hook) throw new Refusal('not-found', `You have no webhook ${id}.`);
    return hook;
  }

  private async saved(write: Write, caller: Caller, id: string): Promise<Webhook> {
    const hook = await this.take(write, caller, id);
    write.record('webhook.saved', { webhook: hook.position, host: hook.host, events: hook.events });
    return webhookViewOf(hook);
  }
}
