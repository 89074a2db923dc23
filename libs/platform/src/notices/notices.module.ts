import { Module, type DynamicModule } from '@nestjs/common';
import { MailCatcher } from '../mail/catcher/mail-catcher';
import { SandboxMailController } from '../mail/catcher/sandbox-mail.controller';
import { MailChannel } from '../mail/mail-channel';
import { Mailboxes } from '../mail/mailboxes';
import { MailboxesController } from '../mail/mailboxes.controller';
import { PublicAddress } from '../mail/public-address';
import { PublicAddressController } from '../mail/public-address.controller';
import { CHANNELS, Courier } from '../outbox/courier';
import { Outbox } from '../outbox/outbox';

export interface NoticeOptions {
  /** Where links in mail lead, until an administrator says otherwise. */
  publicUrl?: string;
}

@Module({})
export class NoticesModule {
  static on(options: NoticeOptions, sandbox: boolean): DynamicModule {
    return {
      module: NoticesModule,
      global: true,
      controllers: [
        MailboxesController,
        PublicAddressController,
        ...(sandbox ? [SandboxMailController] : []),
      ],
      providers: [
        { provide: PublicAddress, useValue: new PublicAddress(options.publicUrl) },
        {
          provide: CHANNELS,
          inject: [MailChannel],
          useFactory: (email: MailChannel) => ({ email }),
        },
        Courier,
        Mailboxes,
        MailChannel,
        Outbox,
        ...(sandbox ? [MailCatcher] : []),
      ],
      exports: [Mailboxes, Outbox, PublicAddress],
    };
  }
}
