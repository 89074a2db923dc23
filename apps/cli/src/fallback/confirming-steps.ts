import { chooseAwaited } from '#clearing';
import { groupBy, type ScheduledTrade } from '#domain';
import { confirmedLetter, reminderLetter, voidedLetter } from '#formats';
import { nextStep } from './bidding-steps';
import { Desk, explained, say } from './desk';
import { readInbox } from './inbox';
import { assertState, awaitedIn, participantIn } from './offline-auction';
import { callOf, nowOf, type CallOptions, type Timed } from './times';

interface Choice extends Timed {
  participant: string;
  trades?: string[];
}

async function closedAt(folder: string, options: Timed): Promise<Desk> {
  const desk = await Desk.at(folder, nowOf(options));
  assertState(desk.auction, 'closed');
  return desk;
}

async function choose(
  { auction, list }: Desk,
  choice: Choice,
): Promise<[string, ScheduledTrade[], string[]]> {
  const { code } = participantIn(list, choice.participant);
  const trades = await explained('This', () =>
    chooseAwaited(awaitedIn(auction, code), code, choice.trades),
  );
  return [code, trades, trades.map(({ id }) => id)];
}

/** Procurement Framework 12.3. */
export async function confirm(folder: string, options: Choice & CallOptions): Promise<void> {
  const desk = await closedAt(folder, options);
  const { auction, now } = desk;
  const [code, trades, ids] = await choose(desk, options);
  const results = { at: auction.endedAt ?? now, name: 'the results' };
  const call = callOf(options, now, results, 'The counterparty confirms its trades');
  auction.decisions.push({ by: 'phone', trades: ids, at: call.at, call });
  await desk.post(`confirmed-${code}`, [code], confirmedLetter(auction, trades));
  say(`Scheduled: ${ids.join(', ')}`);
  await desk.save(nextStep(desk));
}

/** A confirmation may be waiting in the inbox, so this and voiding read it first. */
export async function remind(folder: string, options: Timed): Promise<void> {
  const desk = await closedAt(folder, options);
  await readInbox(desk);
  for (const [code, trades] of groupBy(awaitedIn(desk.auction), ({ participant }) => participant)) {
    await desk.post(`reminder-${code}`, [code], reminderLetter(desk.auction, trades));
  }
  await desk.save(nextStep(desk));
}

export async function voidTrades(
  folder: string,
  options: Choice & { reason: string },
): Promise<void> {
  const desk = await closedAt(folder, options);
  const { auction, now } = desk;
  await readInbox(desk);
  const [code, trades, ids] = await choose(desk, options);
  auction.decisions.push({ by: 'voiding', trades: ids, at: now, reason: options.reason });
  await desk.post(`void-${code}`, [code], voidedLetter(auction, trades, options.reason));
  say('', `Void: ${ids.join(', ')}. The volume does not pass to another bid.`);
  await desk.save(nextStep(desk));
}
