import type { App } from '#platform';
import { AwardRecord } from './confirmation/award.entity';
import { FallbackModule } from './fallback.module';
import { MailboxStateRecord } from './mailboxes/mailbox-state';
import { MessageRecord } from './messages/message.entity';
import { PhoneBidsRecord } from './phone/phone-bids.entity';

export const FALLBACK: App = {
  modules: [FallbackModule],
  entities: [AwardRecord, MailboxStateRecord, MessageRecord, PhoneBidsRecord],
};
