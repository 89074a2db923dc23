import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { ROLES, STAFF } from '#domain';
import { Endpoint } from '../http/endpoint';
import { pageShape, type Page } from '../http/paging';
import { Caller, Calling } from '../identity/caller';
import { ValidQuery } from '../validation/parameters';
import { InWrite, Write } from '../writes/write';
import { DeliveriesService } from './deliveries.service';
import { Delivery, DeliveryQuery, DeliveryWithBody } from './delivery.dto';
import { OutboxHealth, OwnDeliveryQuery } from './delivery.dto';

const DeliveryPage = pageShape(Delivery);
const WORKING_STAFF = STAFF.filter((role) => role !== 'auditor');

@ApiTags('Notices')
@Controller('v1')
export class DeliveriesController {
  constructor(
    private readonly database: DataSource,
    private readonly deliveries: DeliveriesService,
  ) {}

  @Get('outbox')
  @Endpoint({ roles: STAFF, summary: 'How much is waiting or has failed', reply: OutboxHealth })
  health(): Promise<OutboxHealth> {
    return this.deliveries.health(this.database.manager);
  }

  @Get('deliveries')
  @Endpoint({ roles: STAFF, summary: 'Mail and webhook calls, newest first', reply: DeliveryPage })
  list(@ValidQuery(DeliveryQuery) query: DeliveryQuery): Promise<Page<Delivery>> {
    return this.deliveries.list(this.database.manager, query);
  }

  @Get('deliveries/:id')
  @Endpoint({ roles: STAFF, summary: 'A delivery, and what it says', reply: DeliveryWithBody })
  read(@Param('id') id: string): Promise<DeliveryWithBody> {
    return this.deliveries.read(this.database.manager, id);
  }

  @Post('deliveries/:id/retry')
  @Endpoint({ roles: WORKING_STAFF, summary: 'Try a delivery again now', reply: Delivery })
  retry(@InWrite() write: Write, @Param('id') id: string): Promise<Delivery> {
    return this.deliveries.retry(write, id);
  }

  @Post('deliveries/:id/withdraw')
  @Endpoint({ roles: ['admin', 'trader'], summary: 'Give up a delivery', reply: Delivery })
  withdraw(@InWrite() write: Write, @Param('id') id: string): Promise<Delivery> {
    return this.deliveries.withdraw(write, id);
  }

  @Get('me/deliveries')
  @Endpoint({ roles: ROLES, summary: 'Your own deliveries, newest first', reply: DeliveryPage })
  listOwn(
    @Calling() caller: Caller,
    @ValidQuery(OwnDeliveryQuery) query: OwnDeliveryQuery,
  ): Promise<Page<Delivery>> {
    return this.deliveries.list(this.database.manager, { ...query, holder: caller.keyId });
  }

  @Post('me/deliveries/:id/retry')
  @Endpoint({ roles: ROLES, summary: 'Try your own delivery again now', reply: Delivery })
  retryOwn(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<Delivery> {
    return this.deliveries.retry(write, id, caller.keyId);
  }
}
