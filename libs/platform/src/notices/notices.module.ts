import { Module, type DynamicModule } from '@nestjs/common';
import { MailCatcher } from '../mail/catcher/mail-catcher';
import { SandboxMailController } from '../mail/catcher/sandbox-mail.controller';
import { MailChannel } from '../mail/mail-channel';
import { Mailboxes } from '../mail/mailboxes';
import { MailboxesController } from '../mail/mailboxes.controller';
import { PublicAddress } from '../mail/public-address';
import { PublicAddressController } from '../mail/public-address.controller';
import { CHANNELS, Courier } from '../outbox/courier';
import { DeliveriesController } from '../outbox/deliveries.controller';
import { DeliveriesService } from '../outbox/deliveries.service';
import { Outbox } from '../outbox/outbox';
import { WebhookChannel, WebhookNetworks } from '../webhooks/webhook-channel';
import { WebhooksController } from '../webhooks/webhooks.controller';
import { WebhooksService } from '../webhooks/webhooks.service';
import { Notifier } from './notifier';
import { PreferencesController } from './preferences.controller';

export interface NoticeOptions {
  /** Where links in mail lead, until an administrator says otherwise. */
  publicUrl?: string;
  /** The private networks that webhooks may reach. */
  webhookNetworks?: string[];
}

@Module({})
export class NoticesModule {
  static on(options: NoticeOptions, sandbox: boolean): DynamicModule {
    return {
      module: NoticesModule,
      global: true,
      controllers: [
        DeliveriesController,
        MailboxesController,
        PreferencesController,
        PublicAddressController,
        WebhooksController,
        ...(sandbox ? [SandboxMailController] : []),
      ],
      providers: [
        { provide: PublicAddress, useValue: new PublicAddress(options.publicUrl) },
        { provide: WebhookNetworks, useValue: new WebhookNetworks(options.webhookNetworks) },
        {
          provide: CHANNELS,
          inject: [MailChannel, WebhookChannel],
          useFactory: (email: MailChannel, webhook: WebhookChannel) => ({ email, webhook }),
        },
        Courier,
        DeliveriesService,
        Mailboxes,
        MailChannel,
        Notifier,
        Outbox,
        WebhookChannel,
        WebhooksService,
        ...(sandbox ? [MailCatcher] : []),
      ],
      exports: [Mailboxes, Outbox, PublicAddress],
    };
  }
}
