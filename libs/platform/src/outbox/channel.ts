import type { Instant, MailboxName, Organisation } from '#domain';

export const CHANNEL_NAMES = ['email', 'webhook'] as const;
export type ChannelName = (typeof CHANNEL_NAMES)[number];

export const DELIVERY_STATUSES = ['pending', 'delivered', 'failed', 'withdrawn'] as const;
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

/** The way out. Each has its own share of an instance's connections. */
export type Route = MailboxName | 'webhook';

/** A delivery that this instance is attempting. */
export interface Claimed {
  id: number;
  channel: ChannelName;
  route: Route;
  /** Counts this one, and so tells this claim from a later one. */
  attempts: number;
  failures: number;
  recipients: string[];
  accepted: string[];
  holder: string | null;
  organisation: Organisation | null;
  webhook: number | null;
  eventType: string | null;
  messageId: string;
  content: Buffer;
  createdAt: Instant;
}

export interface Outcome {
  /** `pending` asks for another attempt. */
  status: DeliveryStatus;
  error?: string;
  /** Those who took it this time, and must not get it again. */
  accepted?: string[];
}

export interface Channel {
  timeoutMs: number;
  /** Holds no database connection while it waits, and settles soon after the signal. */
  send(delivery: Claimed, signal: AbortSignal): Promise<Outcome>;
}
