export { caughtMailTo, type CaughtMail } from '../mail/catcher/caught-mail';
export type { MailAttachment } from '../mail/compose';
export { EMAIL_ADDRESS, isEmailAddress } from '../mail/header-text';
export { Mailboxes, SANDBOX_AUTHSERV_ID, type Mailbox, type MailServer } from '../mail/mailboxes';
export { PUBLIC_URL, PublicAddress } from '../mail/public-address';
export { Delivery } from '../outbox/delivery.dto';
export { Outbox, type OutgoingMail, type Queued } from '../outbox/outbox';
export { NETWORK_LIST, networksIn } from '../webhooks/address-rule';
export { noticeAddressesOf } from './notice-addresses';
