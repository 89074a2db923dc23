import { Controller, Delete, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { ROLES, STAFF } from '#domain';
import { Endpoint } from '../http/endpoint';
import { pageOfList, PageQuery, pageShape, type Page } from '../http/paging';
import { Caller, Calling } from '../identity/caller';
import { activeHolders } from '../identity/holders';
import { Delivery } from '../outbox/delivery.dto';
import { Draft } from '../validation/draft';
import { DraftBody, ValidQuery } from '../validation/parameters';
import { InWrite, Write } from '../writes/write';
import { readWebhooks } from './stored-webhooks';
import { Webhook, WebhookOfUser, WebhookSettings, WebhookWithSecret } from './webhook.dto';
import { WebhooksService, webhookViewOf } from './webhooks.service';

const SHOWS_A_SECRET = { roles: ROLES, reply: WebhookWithSecret, secrets: ['secret'] };

@ApiTags('Notices')
@Controller('v1')
export class WebhooksController {
  constructor(
    private readonly database: DataSource,
    private readonly webhooks: WebhooksService,
  ) {}

  @Get('webhooks')
  @Endpoint({ roles: STAFF, summary: "Everyone's webhooks", reply: pageShape(WebhookOfUser) })
  async all(@ValidQuery(PageQuery) query: PageQuery): Promise<Page<WebhookOfUser>> {
    const { manager } = this.database;
    const hooks = await readWebhooks(manager);
    const holders = hooks.map(({ holder }) => holder);
    const active = new Set((await activeHolders(manager, holders)).map(({ keyId }) => keyId));
    const views = hooks.map(({ position, host, user, organisation, events, since, holder }) => ({
      ...{ id: position, host, user, organisation, events },
      createdAt: since,
      active: active.has(holder),
    }));
    return pageOfList(views, query);
  }

  @Get('me/webhooks')
  @Endpoint({ roles: ROLES, summary: 'Your webhooks', reply: pageShape(Webhook) })
  async own(
    @Calling() caller: Caller,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<Webhook>> {
    const hooks = await readWebhooks(this.database.manager, caller.keyId);
    return pageOfList(hooks.map(webhookViewOf), query);
  }

  @Post('me/webhooks')
  @Endpoint({ ...SHOWS_A_SECRET, summary: 'Add a webhook', status: 201 })
  add(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @DraftBody(WebhookSettings) draft: Draft<WebhookSettings>,
  ): Promise<WebhookWithSecret> {
    return this.webhooks.add(write, caller, draft);
  }

  @Put('me/webhooks/:id')
  @Endpoint({ roles: ROLES, summary: "Change a webhook's address or events", reply: Webhook })
  change(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @DraftBody(WebhookSettings) draft: Draft<WebhookSettings>,
  ): Promise<Webhook> {
    return this.webhooks.change(write, caller, id, draft);
  }

  @Delete('me/webhooks/:id')
  @Endpoint({ roles: ROLES, summary: 'Remove a webhook', reply: Webhook })
  remove(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<Webhook> {
    return this.webhooks.remove(write, caller, id);
  }

  @Post('me/webhooks/:id/secret')
  @Endpoint({ ...SHOWS_A_SECRET, summary: "Replace a webhook's secret" })
  replaceSecret(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<WebhookWithSecret> {
    return this.webhooks.replaceSecret(write, caller, id);
  }

  @Post('me/webhooks/:id/test')
  @Endpoint({ roles: ROLES, summary: 'Send a test to a webhook', reply: Delivery, status: 201 })
  test(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<Delivery> {
    return this.webhooks.test(write, caller, id);
  }
}
