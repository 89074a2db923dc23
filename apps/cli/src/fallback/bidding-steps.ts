import { admitFallbackSet } from '#clearing';
import { admitTable, describeFault, markedUkTime, readBids, setLetter } from '#formats';
import { CommandError, EXIT } from '../exit';
import { readBytes } from '../offline/files';
import { Desk, explained, say } from './desk';
import { act, lineOf, readInbox, unusableFiles } from './inbox';
import { awaitedIn, participantIn, rulesFor } from './offline-auction';
import { callOf, nowOf, type CallOptions, type Timed } from './times';

/** What the operator should do next, from where the auction stands. */
export function nextStep({ auction, folder }: Desk): string {
  const run = (step: string): string => `\`tieline fallback ${step} ${folder}\``;
  if (auction.state === 'cancelled') return 'nothing. The auction is cancelled.';
  if (auction.clearedSets === null) {
    return `${run('read')} as more mail comes, and ${run('clear')} from ${markedUkTime(auction.bidDeadline)}.`;
  }
  if (auction.state === 'live') {
    return auction.clearedSets === auction.sets.length
      ? `${run('close')} makes this result final. Until then you can clear again.`
      : `the bids have changed, so run ${run('clear')} again.`;
  }
  const waiting = [...new Set(awaitedIn(auction).map(({ participant }) => participant))];
  return waiting.length > 0
    ? `${waiting.join(', ')} must confirm. Save the replies and run ${run('read')}, or use confirm, remind or void.`
    : 'when the platform is back, POST import.json to /v1/fallback/imports.';
}

export async function read(folder: string, options: Timed & { mail?: string }): Promise<void> {
  const desk = await Desk.at(folder, nowOf(options));
  const unusable = await readInbox(desk, options.mail);
  await desk.save(nextStep(desk));
  if (unusable.length > 0) throw unusableFiles(unusable);
}

export async function accept(
  folder: string,
  options: CallOptions & { message: string; participant?: string },
): Promise<void> {
  const desk = await Desk.at(folder, nowOf(options));
  const message = desk.auction.messages.find(({ number }) => String(number) === options.message);
  if (message?.outcome.status !== 'held')
    throw new CommandError(`No held message has the number ${options.message}.`);
  const named = options.participant ?? message.participant;
  if (named === null)
    throw new CommandError(
      "Its domain is not one participant's, so give --participant.",
      EXIT.usage,
    );
  const { code } = participantIn(desk.list, named);
  const received = { at: message.judgement.receivedAt, name: 'the message' };
  const call = callOf(
    options,
    desk.now,
    received,
    'The participant says that the message is its own',
  );
  const { outcome, letter } = act(desk, message, code);
  if (!letter || outcome.status === 'refused') {
    const causes = outcome.faults?.map(describeFault) ?? [outcome.detail];
    throw new CommandError(['The message stays held:', ...causes].join('\n'));
  }
  Object.assign(message, { outcome, participant: code, call });
  await desk.post(`reply-${code}`, [code], letter);
  say(lineOf(message));
  await desk.save(nextStep(desk));
}

/** Procurement Framework 12.5. */
export async function phone(
  folder: string,
  options: CallOptions & { participant: string; bids?: string; cancel?: boolean },
): Promise<void> {
  if ((options.bids === undefined) === (options.cancel === undefined)) {
    throw new CommandError('Give either --bids or --cancel.', EXIT.usage);
  }
  const desk = await Desk.at(folder, nowOf(options));
  const { auction, list } = desk;
  const { code: participant } = participantIn(list, options.participant);
  const call = callOf(
    options,
    desk.now,
    { at: auction.openedAt, name: 'the opening' },
    'Bids by phone',
  );
  const rules = rulesFor(auction, list, participant);
  const set = await explained(options.bids ?? 'The cancellation', async () =>
    options.bids === undefined
      ? admitFallbackSet(rules, call.at, [])
      : admitTable(
          rules,
          call.at,
          await readBids(await readBytes(options.bids), { links: list.links }),
        ),
  );
  if (auction.clearedSets !== null && !set.isWithdrawal) {
    throw new CommandError('The bids have been seen, so none can be taken by phone.');
  }
  if (!set.isSuperseded)
    auction.sets.push({ participant, receivedAt: call.at, channel: 'phone', bids: set.bids, call });
  const letter = setLetter(auction.id, set, call.at, 'phone');
  await desk.post(`phone-${participant}`, [participant], letter);
  say('Read this back to the participant:', ...letter.text.trimEnd().split('\n').slice(1));
  await desk.save(nextStep(desk));
}
