export const MAILBOX_NAMES = ['primary', 'alternative'] as const;
export type MailboxName = (typeof MAILBOX_NAMES)[number];

export interface NoticeEvents {
  'mailbox.saved': { mailbox: MailboxName; address: string };
  'mailbox.removed': { mailbox: MailboxName };
  'mailbox.switched': { mailbox: MailboxName; address: string };
  'public-address.saved': { url: string | null };
  'notice-preferences.saved': {
    holder: string;
    socketEvents: string[];
    emailAddress: string | null;
    emailEvents: string[];
  };
  /** Only the host: a webhook's path often holds a token. */
  'webhook.saved': { webhook: number; host: string; events: string[] };
  'webhook.secret-replaced': { webhook: number };
  'webhook.removed': { webhook: number };
  'delivery.retried': { delivery: number };
  'delivery.withdrawn': { delivery: number };
  'delivery.failed': { delivery: number; channel: 'email' | 'webhook'; error: string };
}

export const NOTICE_REFUSALS = {
  'mailbox-unset': [409, 'The mailbox has not been set up'],
  'no-email-address': [409, 'You have given no email address for notices'],
  'too-many-webhooks': [409, 'You have as many webhooks as are allowed'],
} as const;
