import type { Instant } from './time';

export const CHANNELS = ['platform', 'email', 'phone'] as const;
export type Channel = (typeof CHANNELS)[number];

/** What became of a message that reached the operator's mailbox. */
export const MESSAGE_STATUSES = [
  'accepted',
  'superseded',
  'refused',
  'confirmed',
  'held',
  'rejected',
  'duplicate',
  'automatic',
  'ignored',
] as const;
export type MessageStatus = (typeof MESSAGE_STATUSES)[number];

/** Procurement Framework 12.3. */
export const CONFIRMATION_STATUSES = ['awaiting', 'confirmed', 'void'] as const;
export type ConfirmationStatus = (typeof CONFIRMATION_STATUSES)[number];

/** Procurement Framework 12.8 and 12.9. */
export const RESTORATION_CHOICES = ['continue-on-platform', 'finish-by-email', 'cancel'] as const;
export type RestorationChoice = (typeof RESTORATION_CHOICES)[number];

/** Procurement Framework 5.3. */
export interface RecordedCall {
  at: Instant;
  with: string;
  summary: string;
  recording: string;
}

interface MessageNotice {
  message: number;
  auction: string | null;
  participant: string | null;
  status: MessageStatus;
}

interface AwardNotice {
  auction: string;
  participant: string;
  trades: string[];
}

export interface FallbackEvents {
  'fallback.started': { auction: string; reason: string };
  'fallback.restored': { auctions: string[]; choice: RestorationChoice | null; note?: string };
  'fallback.mail-read': MessageNotice;
  'fallback.mail-held': MessageNotice;
  'fallback.mail-decided': MessageNotice;
  'fallback.mailbox-failed': { mailbox: string; fault: string };
  'fallback.mailbox-recovered': { mailbox: string };
  'fallback.outage-recorded': { auction: string; reason: string; mailboxes: string[] };
  'fallback.phone-bids-taken': { auction: string; participant: string; phoneBids: number };
  'fallback.confirmation-awaited': AwardNotice;
  'fallback.confirmation-chased': AwardNotice;
  'fallback.trades-confirmed': AwardNotice & { by: 'email' | 'phone' };
  'fallback.trades-voided': AwardNotice & { reason: string };
  'fallback.auction-imported': { auction: string; sha256: string };
}

export const FALLBACK_REFUSALS = {
  'not-in-fallback': [409, 'The auction is not in email fallback'],
  'mailbox-unread': [409, 'A mailbox could not be read'],
  'mail-sealed': [409, 'The message is sealed until the Bid Deadline'],
  'nothing-to-confirm': [409, 'No trade awaits confirmation'],
} as const;
