import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { instantOf, Refusal } from '#domain';
import { positionOf, queryOne } from '../database/rows';
import { pageOf, rowsToRead, type Page } from '../http/paging';
import type { PackedMail } from '../mail/compose';
import type { Write } from '../writes/write';
import { Courier } from './courier';
import { findDelivery, readDeliveries, type DeliverySelection } from './deliveries';
import type { Delivery, DeliveryWithBody, OutboxHealth } from './delivery.dto';

@Injectable()
export class DeliveriesService {
  constructor(private readonly courier: Courier) {}

  async list(manager: EntityManager, selection: DeliverySelection): Promise<Page<Delivery>> {
    const found = await readDeliveries(manager, { ...selection, limit: rowsToRead(selection) });
    const rows = found.map((delivery) => ({ delivery, position: delivery.id }));
    return pageOf(rows, selection, ({ delivery }) => delivery);
  }

  async read(manager: EntityManager, id: string): Promise<DeliveryWithBody> {
    const delivery = await findDelivery(manager, positionOf(id));
    if (delivery.sealed) return { ...delivery, body: null, attachments: [] };
    const { content } = await queryOne<{ content: Buffer }>(
      manager,
      'SELECT content FROM platform.deliveries WHERE position = $1',
      [delivery.id],
    );
    const json = content.toString();
    if (delivery.channel === 'webhook') return { ...delivery, body: json, attachments: [] };
    const { text, attachments } = JSON.parse(json) as PackedMail;
    return { ...delivery, body: text, attachments: attachments.map(({ filename }) => filename) };
  }

  async health(manager: EntityManager): Promise<OutboxHealth> {
    const { oldest, ...counts } = await queryOne<
      Omit<OutboxHealth, 'oldestPendingAt'> & { oldest: Date | null }
    >(
      manager,
      `SELECT count(*) FILTER (WHERE status = 'pending')::integer AS pending,
         count(*) FILTER (WHERE status = 'pending' AND last_error IS NOT NULL)::integer AS retrying,
         count(*) FILTER (WHERE status = 'failed')::integer AS failed,
         min(created_at) FILTER (WHERE status = 'pending') AS oldest
       FROM platform.deliveries WHERE status IN ('pending', 'failed')`,
    );
    return { ...counts, oldestPendingAt: oldest && instantOf(oldest) };
  }

  /** Tries it now, and starts its waits again. With a holder, only their own. */
  async retry(write: Write, id: string, holder?: string): Promise<Delivery> {
    const delivery = await this.changeUndelivered(
      write,
      await findDelivery(write.manager, positionOf(id), holder),
      "status = 'pending', failures = 0, next_attempt_at = platform.now(), ended_at = NULL",
    );
    write.record('delivery.retried', { delivery: delivery.id });
    this.courier.wakeSoon();
    return delivery;
  }

  async withdraw(write: Write, id: string): Promise<Delivery> {
    const delivery = await this.changeUndelivered(
      write,
      await findDelivery(write.manager, positionOf(id)),
      `status = 'withdrawn', next_attempt_at = NULL, ended_at = platform.now(),
       sealed_content = NULL`,
    );
    write.record('delivery.withdrawn', { delivery: delivery.id });
    return delivery;
  }

  private async changeUndelivered(
    { manager }: Write,
    { id }: Delivery,
    assignments: string,
  ): Promise<Delivery> {
    const [, changed] = await manager.query<[unknown, number]>(
      `UPDATE platform.deliveries SET ${assignments}
       WHERE position = $1 AND status IN ('pending', 'failed')`,
      [id],
    );
    const delivery = await findDelivery(manager, id);
    if (changed > 0) return delivery;
    throw new Refusal('out-of-order', `Delivery ${id} has been ${delivery.status}.`);
  }
}
