import type { Currency, InvoiceType } from './billing';
import type { CapacityEvents } from './capacity';
import type { DecimalText } from './decimal';
import type { FallbackEvents } from './fallback';
import type { NoticeEvents } from './notices';
import type { RefusalCode } from './refusal';
import type { RightsEvents } from './rights';
import type { Role } from './roles';
import type { Month } from './settlement-month';
import type { Instant, Interval } from './time';
import type { Direction, Lot, LotResult } from './trading';
import type { UserEvents } from './users';

/** A lot as participants and the public see it (Procurement Framework 6.11). */
export interface AnnouncedLot extends Lot {
  id: string;
  defaultPrice: DecimalText;
}

export interface AuctionNotice {
  auction: string;
  test: boolean;
  bidDeadline: Instant;
  lots: AnnouncedLot[];
}

export interface ScheduledTrade extends Interval {
  id: string;
  auction: string;
  lot: number;
  /** The id of the winning bid in the auction's case. */
  bid: string;
  participant: string;
  direction: Direction;
  interconnector: string;
  volumeMw: number;
  price: DecimalText;
  defaultPrice: DecimalText;
  test: boolean;
}

export interface FieldChange {
  path: string;
  from: unknown;
  to: unknown;
}

interface ParticipantNotice {
  participant: string;
  name: string;
  interconnectors: string[];
}

interface TradeNotice {
  trade: string;
  auction: string;
  participant: string;
}

/** The interval and volume are the part of the trade that the request is about. */
interface RequestNotice extends TradeNotice, Interval {
  request: number;
  type: 'problem' | 'alternative' | 'cancellation';
  from: 'counterparty' | 'operator';
  volumeMw: number;
}

interface FileNotice {
  sequence: number;
  participant: string;
  day: string;
}

interface InvoiceNotice {
  invoice: string;
  party: string;
  currency: Currency;
}

interface Changes {
  changes: FieldChange[];
  reason?: string;
}

/** The `data` of every type of journal entry. Stored entries stay readable: only add to these. */
export interface Events
  extends CapacityEvents, FallbackEvents, NoticeEvents, RightsEvents, UserEvents {
  'api-key.created': {
    id: string;
    name: string;
    role: Role;
    organisation: string;
    readOnly?: true;
    expiresAt?: Instant;
    signed?: true;
  };
  'api-key.revoked': { id: string };
  'clock.advanced': { advanceSeconds: number };
  'interconnector.saved': { interconnector: string; name: string; farZone: string };
  'interconnector.facts-saved': { interconnector: string; validFrom: string };
  'job.queued': { job: string; type: string; input: object };
  'job.ended': { job: string; type: string; status: 'done' | 'failed' };
  'settings.changed': Changes;
  'participant.added': ParticipantNotice;
  'participant.changed': ParticipantNotice & Changes;
  'participant.registered': ParticipantNotice & { gtmaSignedOn: string; testTradePassedOn: string };
  'participant.limits-set': { participant: string };
  'auction.opened': AuctionNotice & { openedAt: Instant; seedHash: string };
  'auction.changed': AuctionNotice & Changes;
  'auction.terms-changed': { auction: string } & Changes;
  'auction.reason-recorded': { auction: string; for: 'short-window' | 'close'; reason: string };
  'auction.cleared': { auction: string; clearing: number };
  'auction.bids-viewed': { auction: string; through: string };
  'auction.cancelled': { auction: string; test: boolean; reason: string };
  'auction.closed': { auction: string; test: boolean; seed: string; lots: LotResult[] };
  'bids.submitted': { auction: string; participant: string; version: number };
  'bids.refused': { auction: string | null; participant: string; code: RefusalCode };
  'bids.cancelled': { auction: string; participant: string; version: number };
  'bids.withdrawn': { auction: string; participant: string; version: number };
  'trade.scheduled': ScheduledTrade;
  /** MW cancelled so far, in each of the trade's half hours. */
  'trade.changed': TradeNotice & { cancelledMw: number[] };
  /** At the GB side, in each of its half hours. `null` until that day's nominations are complete. */
  'trade.delivery-assessed': TradeNotice & { deliveredMw: (number | null)[]; breachMw: number[] };
  'trade.settled': TradeNotice;
  'trade.notified': TradeNotice;
  'trade.warning': TradeNotice & { awaiting: 'notification' | 'removal'; start: Instant };
  'trade.call-logged': TradeNotice & { call: number };
  'bids.removed': { auction: string; participant: string; version: number };
  'nominations.stored': { interconnector: string; count: number };
  'nominations.completed': { interconnector: string; from: string; to: string };
  'ecvn-settings.saved': { senderId: string; recipientId: string; live: boolean };
  'ecvn-authorisation.saved': {
    participant: string;
    authorisationId: string;
    operatorIsParty: number;
  };
  'contract-notification.built': FileNotice;
  'contract-notification.decided': FileNotice & {
    status: 'accepted' | 'rejected';
    reason?: string;
  };
  'contract-notification.flagged': FileNotice & { reason: string };
  'contract-notification.answered': FileNotice & { answer: string };
  'trade-request.failure-summarised': RequestNotice;
  'trade-request.made': RequestNotice;
  'trade-request.decided': RequestNotice & { status: 'granted' | 'refused' };
  'participant.suspended': { participant: string; reason: string };
  'participant.reinstated': { participant: string; remedy: string };
  'publication.corrected': { auction: string; lot: number } & Changes;
  'import.stored': { import: number; kind: string; name: string; sha256: string };
  'import.withdrawn': { import: number; reason: string };
  'feed.saved': { feed: string; enabled: boolean };
  'declaration.made': { declaration: number; type: string; interconnector: string };
  'declaration.withdrawn': { declaration: number };
  'agreement.saved': { interconnector: string; validFrom: string; version: number };
  'party.saved': { party: string } & Changes;
  'statement.prepared': { statement: string; totals: Record<Currency, DecimalText> };
  'statement.reviewed': { statement: string };
  'statement.returned': { statement: string; reason: string };
  'statement.withdrawn': { statement: string; reason: string };
  'statement.approved': { statement: string };
  'statement.invoiced': { statement: string; invoices: string[] };
  'invoice.issued': InvoiceNotice & { type: InvoiceType; total: DecimalText; dueOn: string };
  'invoice.payment-recorded': InvoiceNotice & { amount: DecimalText; outstanding: DecimalText };
  /** One for each capacity statement invoiced. It has no invoice where it left nothing to pay. */
  'capacity.invoiced': {
    participant: string;
    interconnector: string;
    month: Month;
    invoice?: string;
  };
  'capacity-billing-terms.saved': { interconnector: string; validFrom: string; version: number };
  'coupling-income.stated': {
    interconnector: string;
    month: string;
    amount: string;
    version: number;
  };
  'dispute.raised': { dispute: number; statement: string };
  'dispute.evidence-added': { dispute: number; name: string; sha256: string };
  'dispute.assessed': { dispute: number; assessment: string; overrides: object[] };
  'dispute.returned': { dispute: number; reason: string };
  'dispute.decided': { dispute: number; status: 'upheld' | 'rejected' };
  'default.opened': { trade: string; participant: string };
  'default.noted': { trade: string };
  'default.relief-proposed': { trade: string; reason: string };
  'default.decided': { trade: string; outcome: 'charged' | 'relieved' | 'relief-refused' };
  'appeal.made': { appeal: number; trade: string };
  'appeal.decided': { appeal: number; trade: string; status: 'upheld' | 'rejected' };
  'manual-line.proposed': { manualLine: number; currency: Currency; amount: DecimalText };
  'manual-line.decided': { manualLine: number; status: 'approved' | 'rejected' };
}

export type EventType = keyof Events;

/** A journal entry as its audience receives it. */
export type Notice = {
  [Type in EventType]: { seq: number; type: Type; at: Instant; data: Events[Type] };
}[EventType];
