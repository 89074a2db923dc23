import assert from 'node:assert/strict';
import { sha256, type Instant } from '#domain';
import { authenticate, isIdSigned, type Authentication, type Receipt } from './authenticate';
import { automationOf } from './automatic';
import { dnsLookup } from './dkim-keys';
import { Headers } from './headers';
import { textOfHtml } from './html-text';
import { instructionIn, type Instruction } from './instruction';
import { mailedBids, type MailedBids } from './mailed-bids';
import { ownLines } from './quoting';
import { headerDoubt, participantAt, senderOf, type Correspondent, type Doubt } from './sender';

/** A message this long is taken to have been cut short. */
export const MAX_MESSAGE_BYTES = 10 * 1024 * 1024;
const MAX_TEXT_LENGTH = 300;
const MAX_LINE_LENGTH = 2000;
const MAX_BODY_LENGTH = 1_000_000;

/** `_2` is the second auction of a minute, and `_F` one that was opened offline. */
const AUCTION_ID = /(?<!\d)\d{4}_\d\d_\d\d-\d\d_\d\d(?:_(?:\d+|F)(?![A-Za-z\d]))?/g;

/** All that can be known of a message without looking at any auction. It is plain JSON. */
export interface Judgement {
  receivedAt: Instant;
  from: string | null;
  subject: string;
  messageId: string | null;
  /** The same for every copy, whatever was added on the way. */
  fingerprint: string;
  isIdSigned: boolean;
  /** Whose domain it names. It is theirs only if there is no `doubt`. */
  participant: string | null;
  authentication: Authentication | null;
  doubt: Doubt | null;
  isAutomatic: boolean;
  /** Null unless it names exactly one. An old message names its own, so it cannot be replayed. */
  auction: string | null;
  bids: MailedBids | null;
  instruction: Instruction | null;
}

export interface MailContext extends Receipt {
  participants: readonly Correspondent[];
  /** The operator's own, whose mail can come back to its mailbox. */
  ownAddresses: readonly string[];
  links: readonly string[];
  /** Why only the headers are to be read, where reading the rest has failed before. */
  unreadable?: string;
}

type Content = Pick<Judgement, 'subject' | 'auction' | 'bids' | 'instruction'>;
type Origin = Pick<Judgement, 'participant' | 'authentication' | 'doubt' | 'isIdSigned'>;

export function auctionNamedIn(...places: string[]): string | null {
  const named = places.map((text) => [...new Set(text.match(AUCTION_ID))]);
  const [id = null, another] = named.find((ids) => ids.length > 0) ?? [];
  return another === undefined ? id : null;
}

async function contentOf(
  raw: Buffer,
  headers: Headers,
  links: readonly string[],
): Promise<Content> {
  if (raw.length >= MAX_MESSAGE_BYTES) throw new Error('it is larger than 10 MB');
  // Loaded here, so that commands which read no mail do not pay for it.
  const { simpleParser } = await import('mailparser');
  const mail = await simpleParser(raw, {
    skipHtmlToText: true,
    skipTextToHtml: true,
    keepCidLinks: true,
    ignoreEmbedded: true,
  });
  const texts = [mail.html ? await textOfHtml(mail.html) : '', mail.text ?? '']
    .filter((text) => text.trim() !== '')
    .map((text) => text.replace(new RegExp(`^(.{${MAX_LINE_LENGTH}}).+`, 'gm'), '$1 […]'));
  if (texts.some(({ length }) => length > MAX_BODY_LENGTH)) throw new Error('its text is too long');
  const bodies = texts.map(ownLines);
  const [instruction, ...inOtherForm] = bodies.map(instructionIn);
  // A lone attachment is named in a header, which a signature seldom covers.
  const isMultipart = /^multipart\//i.test(headers.topmost('content-type') ?? '');
  const filenames = isMultipart ? mail.attachments.map(({ filename }) => filename).join(' ') : '';
  const subject = mail.subject ?? '';
  return {
    subject: subject.replace(/\s+/g, ' ').slice(0, MAX_TEXT_LENGTH),
    auction: auctionNamedIn(subject, bodies.flat().join(' '), filenames, texts.join(' ')),
    // The plain form of an HTML message has lost what marked text as quoted or struck out.
    bids: (await mailedBids(mail.attachments, bodies[0] ?? [], links)) ?? null,
    instruction: inOtherForm.every((each) => each === instruction) ? (instruction ?? null) : null,
  };
}

async function originOf(raw: Buffer, headers: Headers, context: MailContext): Promise<Origin> {
  const unknown = { participant: null, authentication: null, isIdSigned: true };
  const from = senderOf(headers);
  if (from === undefined) {
    const detail = 'Its From header does not hold exactly one address.';
    return { ...unknown, doubt: { code: 'unclear-sender', detail } };
  }
  const participant = participantAt(from, context.participants);
  if ('detail' in participant) return { ...unknown, doubt: participant };
  const claim = { raw, headers, from, participant };
  const verdict = headerDoubt(headers) ?? (await authenticate(claim, context));
  const known = { participant: participant.code, isIdSigned: isIdSigned(claim) };
  return typeof verdict === 'string'
    ? { ...known, authentication: verdict, doubt: null }
    : { ...known, authentication: null, doubt: verdict };
}

/** PostgreSQL stores neither a NUL nor half a surrogate pair, and a terminal obeys control codes. */
function printable<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value), (_, each: unknown) =>
    typeof each === 'string' ? each.replace(/[\p{Cc}\p{Cs}\p{Bidi_C}]/gu, ' ') : each,
  ) as Value;
}

/** Never fails: a message that cannot be read is one more for the trader to look at. */
export async function judgeMessage(saved: Buffer, context: MailContext): Promise<Judgement> {
  const { raw, headers, body } = Headers.split(saved);
  const from = senderOf(headers);
  const subject = (headers.topmost('subject') ?? '').slice(0, MAX_TEXT_LENGTH);
  let content: Content = {
    subject,
    auction: auctionNamedIn(subject),
    bids: null,
    instruction: null,
  };
  let origin: Origin | undefined;
  try {
    origin = await originOf(raw, headers, context);
    if (context.unreadable !== undefined) throw new Error(context.unreadable);
    content = await contentOf(raw, headers, context.links);
  } catch (error) {
    const doubt = { code: 'unreadable', detail: `It cannot be read: ${(error as Error).message}.` };
    const participant = origin?.participant ?? null;
    origin = { participant, authentication: null, isIdSigned: true, doubt };
  }
  const automation = automationOf(headers, from, content.subject);
  const isBidding = content.bids !== null || content.instruction === 'cancel';
  // White space can be changed without breaking a signature.
  const signed = [from, subject, headers.topmost('date'), body].join('\0').replace(/\s/g, '');
  return printable({
    receivedAt: context.receivedAt,
    from: from ?? null,
    messageId: /^<[!-;=?-~]{1,250}>/.exec(headers.topmost('message-id') ?? '')?.[0] ?? null,
    fingerprint: sha256(signed),
    isAutomatic:
      automation === 'reply' ||
      (automation === 'generated' && !isBidding) ||
      context.ownAddresses.some((address) => address.toLowerCase() === from),
    ...origin,
    ...content,
  });
}

/** For another process, to which no function can be sent. `dns` is as `dnsLookup` takes it. */
export function judgeMessageWithDns(
  saved: Buffer,
  context: Omit<MailContext, 'lookUpKey'>,
  dns: string | undefined,
): Promise<Judgement> {
  const lookUpKey = dnsLookup(dns);
  assert(lookUpKey, 'The setting was not checked');
  return judgeMessage(saved, { ...context, lookUpKey });
}
