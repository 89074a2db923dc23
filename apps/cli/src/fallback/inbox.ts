import { readdir } from 'node:fs/promises';
import { basename, join, relative, sep } from 'node:path';
import { formatUkTime, isBefore, msOf, sha256, type Instant } from '#domain';
import { answerLetter, confirmedLetter, decideMessage, DKIM_DNS_FORMAT, dnsLookup } from '#formats';
import { isAnswered, judgeMessage, screenMessage, timeOfReceipt, unknownAuction } from '#formats';
import type { Letter, Outcome } from '#formats';
import { CommandError, EXIT } from '../exit';
import { readBytes } from '../offline/files';
import { say, type Desk } from './desk';
import { rulesFor, type KeptMessage } from './offline-auction';

interface Saved {
  file: string;
  raw: Buffer;
  receivedAt: Instant;
  authservId: string | null;
}

const NOT_MAIL = /^(?:\.|thumbs\.db$|desktop\.ini$)/i;

async function filesIn(folder: string): Promise<string[]> {
  try {
    const entries = await readdir(folder, { recursive: true, withFileTypes: true });
    return entries
      .filter((entry) => !entry.isDirectory() && !NOT_MAIL.test(entry.name))
      .map((entry) => join(entry.parentPath, entry.name))
      .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  } catch (error) {
    throw new CommandError(
      `${folder} cannot be read as a folder (${(error as NodeJS.ErrnoException).code}).`,
    );
  }
}

/** In the order received. Mail in a folder named after a mailbox is that mailbox's. */
async function savedIn(
  desk: Desk,
  folders: string[],
): Promise<{ saved: Saved[]; unusable: string[] }> {
  const saved: Saved[] = [];
  const unusable: string[] = [];
  for (const folder of folders) {
    for (const file of await filesIn(folder)) {
      const raw = await readBytes(file);
      const receivedAt = timeOfReceipt(raw);
      const within = relative(folder, file).split(sep);
      const { authservId } =
        desk.list.mailboxes.find(({ name }) => name === within[0]) ?? desk.auction.mailbox;
      if (receivedAt) saved.push({ file, raw, receivedAt, authservId });
      else unusable.push(file);
    }
  }
  return { saved: saved.sort((a, b) => msOf(a.receivedAt) - msOf(b.receivedAt)), unusable };
}

/** Does what a message asks, as the participant's. */
export function act(
  desk: Desk,
  message: KeptMessage,
  participant: string,
): { outcome: Outcome; letter?: Letter } {
  const { auction, list } = desk;
  const { judgement } = message;
  const { receivedAt } = judgement;
  if (judgement.auction !== auction.id) {
    if (auction.state !== 'live' || isBefore(receivedAt, auction.openedAt)) {
      return {
        outcome: {
          status: 'ignored',
          code: 'unknown-auction',
          detail: 'It is not about this auction.',
        },
      };
    }
    const outcome = unknownAuction(judgement, auction.id);
    return { outcome, letter: answerLetter({ judgement, outcome }) };
  }
  const rules = rulesFor(auction, list, participant);
  const outcome = decideMessage(judgement, rules);
  if (outcome.trades) {
    auction.decisions.push({
      by: 'email',
      trades: outcome.trades,
      at: receivedAt,
      message: message.sha256,
    });
    return { outcome, letter: confirmedLetter(auction, rules.awaited) };
  }
  if (outcome.set?.isSuperseded === false) {
    auction.sets.push({ participant, receivedAt, channel: 'email', bids: outcome.set.bids });
  }
  return { outcome, letter: answerLetter({ judgement, outcome }) };
}

/** Shows no price, as the window may still be open. */
export function lineOf({ number, file, judgement, outcome }: KeptMessage): string {
  const { status, code, detail, set } = outcome;
  const cause = status === 'held' ? detail : set ? `${set.bids.length} bids` : code;
  const who = judgement.from ?? 'no clear sender';
  const name = basename(file).replace(/\p{Cc}/gu, ' ');
  const time = formatUkTime(judgement.receivedAt, 'HH:mm:ss');
  return `${String(number).padStart(3)}  ${time}  ${status.padEnd(10)}  ${who}  (${name})${cause ? `  ${cause}` : ''}`;
}

async function answer(
  desk: Desk,
  message: KeptMessage,
  participant: string,
  from: string,
): Promise<void> {
  const before = desk.auction.messages.filter(({ judgement }) => judgement.from === from);
  const { outcome, letter } = act(desk, message, participant);
  message.outcome = outcome;
  if (
    letter &&
    isAnswered(
      outcome,
      before.map((each) => each.outcome),
    )
  ) {
    await desk.reply(`reply-${participant}`, from, letter);
  }
}

/** Takes each message once, lists them all, and gives the files that are no usable message. */
export async function readInbox(desk: Desk, more?: string): Promise<string[]> {
  const { auction, list } = desk;
  const lookUpKey = dnsLookup(process.env.TIELINE_DKIM_DNS);
  if (!lookUpKey) throw new CommandError(`TIELINE_DKIM_DNS ${DKIM_DNS_FORMAT}.`, EXIT.usage);
  const market = { ...list, ownAddresses: list.mailboxes.map(({ address }) => address), lookUpKey };
  const { saved, unusable } = await savedIn(desk, [
    join(desk.folder, 'inbox'),
    ...(more ? [more] : []),
  ]);
  for (const { file, raw, receivedAt, authservId } of saved) {
    const digest = sha256(raw);
    if (auction.messages.some((message) => message.sha256 === digest)) continue;
    const judgement = await judgeMessage(raw, { ...market, receivedAt, authservId });
    const screened = screenMessage(judgement, auction.messages);
    const { participant, from } = judgement;
    const message: KeptMessage = {
      ...{ number: auction.messages.length + 1, file, sha256: digest, participant, judgement },
      outcome: screened ?? { status: 'ignored' },
      original: raw.toString('base64'),
    };
    if (!screened && participant && from) await answer(desk, message, participant, from);
    auction.messages.push(message);
  }
  say(`Messages: ${auction.messages.length}`, ...auction.messages.map(lineOf));
  if (auction.messages.some(({ outcome }) => outcome.status === 'held')) {
    say(
      '',
      'A held message does not count. If a recorded call shows it is genuine, use `tieline fallback accept`.',
    );
  }
  return unusable;
}

export function unusableFiles(files: readonly string[]): CommandError {
  const cause = 'These files have no Received header, so their time of receipt is unknown:';
  const remedy =
    "Save each message's original as .eml (Outlook's .msg is another format), or move the file away.";
  return new CommandError([cause, ...files.map((file) => `  ${file}`), remedy].join('\n'));
}
