import { seedHashOf } from '#clearing';
import { formatUkTime } from '#domain';
import type { Bid, DecimalText, Instant, Interval, Lot, RestorationChoice } from '#domain';
import type { ScheduledTrade } from '#domain';
import { describeFault, markedUkTime, writeBidTemplate } from '../bids';
import type { SeenMessage } from './decide-message';
import { REPLY_LINE } from './quoting';

/** Plain text only, so that nothing a user wrote can become markup. */
export interface Letter {
  subject: string;
  text: string;
  attachments?: { filename: string; content: Buffer }[];
  inReplyTo?: string;
  references?: string[];
}

interface Named {
  id: string;
  test: boolean;
}

export interface RequiredAuction extends Named {
  bidDeadline: Instant;
  seed: string;
  lots: (Lot & { defaultPrice: DecimalText })[];
}

const MOST_FAULTS = 100;

/** Each item is one line, whatever a user put in it. */
function letter(subject: string, ...paragraphs: (string | string[] | false | undefined)[]): Letter {
  const oneLine = (text: string): string => text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');
  const blocks = paragraphs.map((lines) => (lines ? [lines].flat().map(oneLine).join('\n') : ''));
  return {
    subject: oneLine(subject),
    text: `${[REPLY_LINE, ...blocks.filter(Boolean)].join('\n\n')}\n`,
  };
}

function titleOf({ id, test }: Named): string {
  return `${test ? 'Test auction' : 'Auction'} ${id}`;
}

function toTheSecond(instant: Instant): string {
  return markedUkTime(instant).replace(/\d\d:\d\d(?::\d\d)?/, formatUkTime(instant, 'HH:mm:ss'));
}

function during({ start, end }: Interval): string {
  return `from ${markedUkTime(start)} to ${markedUkTime(end)}`;
}

/** Never a table, so that an echo of it cannot be read as bids. */
function bidLine(bid: Bid, index: number): string {
  const side = bid.type === 'offer' ? 'Offer' : 'Bid';
  return `${index + 1}. ${side} ${bid.volumeMw} MW on ${bid.interconnectors.join('/')} ${during(bid)} at ${bid.price} £/MWh`;
}

function tradeLine(trade: ScheduledTrade): string {
  const side = trade.direction === 'buy' ? 'sell' : 'buy';
  return `${trade.id}: you ${side} ${trade.volumeMw} MW on ${trade.interconnector} ${during(trade)} at ${trade.price} £/MWh (Default Price ${trade.defaultPrice})`;
}

/** Procurement Framework 6.11 and 12.2. `news` says why it is sent, or sent again. */
export async function requirementLetter(
  auction: RequiredAuction,
  heading: string,
  news: string[],
  participant?: { code: string; interconnectors: string[] },
): Promise<Letter> {
  const lots = auction.lots.map(
    (lot) =>
      `Lot ${lot.number}: the operator ${lot.direction}s ${lot.volumeMw} MW on ${lot.interconnectors.join('/')} ${during(lot)} (Default Price ${lot.defaultPrice} £/MWh)`,
  );
  const attachments = await Promise.all(
    (['xlsx', 'csv'] as const).map(async (format) => ({
      filename: `bids-${auction.id}.${format}`,
      content: await writeBidTemplate(auction, format, participant),
    })),
  );
  const written = letter(
    `${titleOf(auction)}: ${heading}`,
    news,
    `Bid Deadline: ${toTheSecond(auction.bidDeadline)}, by the time at which our mail server receives your reply.`,
    lots,
    [
      'To bid, reply from your approved domain with the same subject. Attach one of the templates, filled in, or paste its table.',
      'Each message replaces your whole set. It counts only once we have acknowledged it.',
      'To cancel all your bids, reply with only the word CANCEL.',
    ],
    ['Equal prices go by a draw. The SHA-256 of its seed is:', seedHashOf(auction.seed)],
  );
  return { ...written, attachments };
}

export function setLetter(
  auction: string,
  set: { bids: Bid[]; isSuperseded: boolean },
  receivedAt: Instant,
  how: 'email' | 'phone',
  more: string[] = [],
): Letter {
  const received = `received by ${how} at ${toTheSecond(receivedAt)}`;
  const what = set.bids.length > 0 ? 'set of bids' : 'cancellation';
  if (set.isSuperseded) {
    const text = `Your ${what}, ${received}, does not count. We received another from you later, and that one stands.`;
    return letter(`Auction ${auction}: superseded`, text, set.bids.map(bidLine));
  }
  const effect = set.bids.length > 0 ? 'These are now all your bids:' : 'You now have no bids.';
  return letter(
    `Auction ${auction}: ${set.bids.length > 0 ? 'bids accepted' : 'bids cancelled'}`,
    `Positive Acknowledgement of your ${what}, ${received}. ${effect}`,
    set.bids.map(bidLine),
    more,
  );
}

function refusalLetter({ judgement, outcome }: SeenMessage): Letter {
  const { faults = [], detail } = outcome;
  const source = judgement.bids?.source ?? 'the message';
  const hidden = faults.length - MOST_FAULTS;
  return letter(
    `${judgement.auction === null ? 'Your message' : `Auction ${judgement.auction}`}: NOT accepted`,
    `Your message, received at ${toTheSecond(judgement.receivedAt)}, was not accepted.`,
    faults.length > 0 ? `Your previous set stands. These are the faults in ${source}:` : detail,
    faults
      .slice(0, MOST_FAULTS)
      .map((fault) => `- ${describeFault(fault).replace(/^file /, 'It ')}`),
    hidden > 0 && `There are ${hidden} more.`,
  );
}

/** The answer to a set or to a refused message. A confirmation gets `confirmedLetter`. */
export function answerLetter(message: SeenMessage, more: string[] = []): Letter {
  const { judgement, outcome } = message;
  const { auction, receivedAt, messageId, bids } = judgement;
  const warnings = bids && 'file' in bids ? bids.file.warnings : [];
  const answer =
    outcome.set && auction !== null
      ? setLetter(auction, outcome.set, receivedAt, 'email', [...warnings, ...more])
      : refusalLetter(message);
  return messageId === null ? answer : { ...answer, inReplyTo: messageId, references: [messageId] };
}

const HOW_TO_CONFIRM =
  'These become Scheduled Trades only when you confirm them. Reply with only the word CONFIRMED, or call the Duty Trader on the recorded line.';

/** Procurement Framework 6.39, 6.42 and 12.3. */
export function resultLetter(auction: RequiredAuction, trades: readonly ScheduledTrade[]): Letter {
  const seed = ['The seed of the draw was:', auction.seed];
  const subject = `${titleOf(auction)}: ${trades.length > 0 ? 'results, please confirm' : 'closed'}`;
  return trades.length > 0
    ? letter(subject, 'You have won:', trades.map(tradeLine), HOW_TO_CONFIRM, seed)
    : letter(subject, 'The auction has closed. You have no trades from it.', seed);
}

export function reminderLetter(auction: Named, trades: readonly ScheduledTrade[]): Letter {
  const subject = `${titleOf(auction)}: reminder, please confirm`;
  return letter(subject, 'We have no confirmation of:', trades.map(tradeLine), HOW_TO_CONFIRM);
}

export function confirmedLetter(auction: Named, trades: readonly ScheduledTrade[]): Letter {
  const text = 'We have your confirmation. These are now Scheduled Trades:';
  return letter(`${titleOf(auction)}: trades scheduled`, text, trades.map(tradeLine));
}

export function voidedLetter(
  auction: Named,
  trades: readonly ScheduledTrade[],
  reason: string,
): Letter {
  const text = 'These were not confirmed, and are void. Do not nominate for them:';
  return letter(
    `${titleOf(auction)}: results void`,
    text,
    trades.map(tradeLine),
    `Reason: ${reason}`,
  );
}

export function cancelledLetter(auction: Named, reason: string): Letter {
  const text = 'The auction is cancelled, and no trade comes of it.';
  return letter(`${titleOf(auction)}: cancelled`, text, `Reason: ${reason}`);
}

const AFTER_RESTORATION: Record<RestorationChoice, string> = {
  'continue-on-platform':
    'continues on the platform. Bids that we have acknowledged stand, and email is no longer accepted.',
  'finish-by-email': 'finishes by email.',
  cancel: 'is cancelled.',
};

/** Procurement Framework 12.7-12.9. */
export function restorationLetter(
  auctions: readonly string[],
  choice: RestorationChoice | null,
  note?: string,
): Letter {
  return letter(
    'The auction platform is restored',
    'The auction platform is available again. Later auctions take bids there, and not by email.',
    choice !== null && auctions.map((id) => `Auction ${id} ${AFTER_RESTORATION[choice]}`),
    note !== undefined && `Note: ${note}`,
  );
}
