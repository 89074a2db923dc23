import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { auctionIdAt, deadlineOf, openedLotOf, seedHashOf, timingFaults } from '#clearing';
import { invalidValues, isBefore, minutesBetween, pathOf, ukDateOf } from '#domain';
import type { Fault, Instant } from '#domain';
import { auctionNamedIn, cancelledLetter, markedUkTime, readLotsToOpen } from '#formats';
import { requirementIn, requirementLetter, restateFaults } from '#formats';
import type { ParticipantList, RequirementInFile } from '#formats';
import { CommandError, EXIT } from '../exit';
import { readBytes } from '../offline/files';
import { Desk, explained, LIST_FILE, readList, say, STATE_FILE } from './desk';
import { assertState, biddersIn, type OfflineAuction } from './offline-auction';
import { nowOf, timeOf, type Timed } from './times';

interface OpenOptions extends Timed {
  lots: string;
  participants: string;
  reason: string;
  deadline?: string;
  shortWindowReason?: string;
  mailbox?: string;
  test?: boolean;
  id?: string;
  seed?: string;
}

const STALE_LIST_MINUTES = 7 * 24 * 60;

function inOptionWords({ path, code, message }: Fault): Fault {
  const isDeadline = path === 'bidDeadline' || path === 'windowMinutes';
  const text = message.replace('a shortWindowReason', '--short-window-reason');
  return { path: isDeadline ? 'The Bid Deadline' : path, code, message: text };
}

async function readRequirement(
  options: OpenOptions,
  list: ParticipantList,
  now: Instant,
): Promise<RequirementInFile> {
  const lots = await readLotsToOpen(await readBytes(options.lots), { links: list.links });
  const bidDeadline = options.deadline && timeOf('--deadline', options.deadline, now);
  const file = requirementIn(lots, { bidDeadline, shortWindowReason: options.shortWindowReason });
  const sound = file.requirement;
  const unknownLinks = sound.lots.flatMap(({ interconnectors }, index): Fault[] => {
    if (interconnectors.every((link) => list.links.includes(link))) return [];
    const message = `must be among: ${list.links.join(', ')}`;
    return [
      { path: pathOf('lots', index, 'interconnectors'), code: 'unknown-interconnector', message },
    ];
  });
  const late = timingFaults(
    { sound, has: (name) => sound[name] !== undefined, isFaulty: () => false },
    now,
  );
  const faults = [
    ...file.faults,
    ...restateFaults([...unknownLinks, ...late], 'lots', file.places),
  ];
  if (faults.length > 0) throw invalidValues(faults.map(inOptionWords));
  return file;
}

function namesOf({ id, seed }: OpenOptions, now: Instant): { id: string; seed: string } {
  if (id !== undefined && auctionNamedIn(id) !== id) {
    throw new CommandError('--id must be such as 2027_01_14-11_04.', EXIT.usage);
  }
  if (seed !== undefined && !/^[0-9a-f]{64}$/.test(seed)) {
    throw new CommandError('--seed must be 64 hex digits, in lower case.', EXIT.usage);
  }
  // The platform never gives this ending, so the id cannot be one of its own.
  return { id: id ?? `${auctionIdAt(now)}_F`, seed: seed ?? randomBytes(32).toString('hex') };
}

async function announce(desk: Desk, heading: string, news: string[]): Promise<void> {
  const codes = biddersIn(desk.list, desk.auction).map(({ code }) => code);
  await desk.post('requirement', codes, await requirementLetter(desk.auction, heading, news));
}

function saveReplies({ folder }: Desk): string {
  return `save each reply in ${join(folder, 'inbox')} as an .eml file, and run \`tieline fallback read ${folder}\`.`;
}

export async function open(folder: string, options: OpenOptions): Promise<void> {
  if (existsSync(join(folder, STATE_FILE))) {
    throw new CommandError(
      `${folder} holds an auction already, whose seed must be kept. Name a new folder.`,
    );
  }
  const now = nowOf(options);
  const names = namesOf(options, now);
  const list = await readList(options.participants);
  const mailbox = list.mailboxes.find(({ name, inUse }) =>
    options.mailbox ? name === options.mailbox : inUse,
  );
  if (!mailbox)
    throw new CommandError(
      `${options.participants} names no ${options.mailbox ?? 'operator'} mailbox.`,
    );
  const { requirement, warnings } = await explained(options.lots, () =>
    readRequirement(options, list, now),
  );

  const auction: OfflineAuction = {
    kind: 'fallback-folder',
    ...names,
    ...{ test: options.test ?? false, reason: options.reason, mailbox },
    shortWindowReason: options.shortWindowReason ?? null,
    openedAt: now,
    bidDeadline: deadlineOf(requirement, requirement.lots.length, now),
    lots: requirement.lots.map(openedLotOf),
    ...{ limits: [], state: 'live', endedAt: null, clearedSets: null },
    ...{ sets: [], decisions: [], messages: [], letters: 0 },
  };
  const desk = new Desk(folder, auction, list, now);
  desk.keepJson(LIST_FILE, list);
  await announce(desk, 'requirement', [
    `This auction runs by email. Reason: ${options.reason}`,
    'Any limits that you have set for your own bids on the platform are not checked.',
  ]);
  const isStale = minutesBetween(list.exportedAt, now) > STALE_LIST_MINUTES;
  say(
    `Auction ${auction.id} is open until ${markedUkTime(auction.bidDeadline)}.`,
    `Lots: ${auction.lots.length}. SHA-256 of the seed: ${seedHashOf(auction.seed)}`,
    ...warnings,
    ...(isStale
      ? [
          `The participant list is from ${ukDateOf(list.exportedAt)}. Check it for suspensions since.`,
        ]
      : []),
  );
  await desk.save(saveReplies(desk));
}

/** Procurement Framework 11.3. */
export async function extend(
  folder: string,
  options: Timed & { deadline: string; reason: string },
): Promise<void> {
  const desk = await Desk.at(folder, nowOf(options));
  const { auction, now } = desk;
  assertState(auction, 'live');
  if (auction.clearedSets !== null)
    throw new CommandError('The bids have been seen, so the window cannot reopen.');
  const bidDeadline = timeOf('--deadline', options.deadline, now);
  const isLater = [now, auction.bidDeadline].every((time) => isBefore(time, bidDeadline));
  if (!isLater || auction.lots.some(({ start }) => !isBefore(bidDeadline, start))) {
    throw new CommandError(
      'The new deadline must be after the old one and the present time, and before every lot.',
    );
  }
  auction.bidDeadline = bidDeadline;
  await announce(desk, 'requirement changed', [
    `The Bid Deadline is extended. Reason: ${options.reason}`,
  ]);
  say(`Auction ${auction.id} is open until ${markedUkTime(bidDeadline)}.`);
  await desk.save(saveReplies(desk));
}

export async function cancel(folder: string, options: Timed & { reason: string }): Promise<void> {
  const desk = await Desk.at(folder, nowOf(options));
  const { auction, list, now } = desk;
  assertState(auction, 'live');
  Object.assign(auction, { state: 'cancelled', endedAt: now });
  const codes = biddersIn(list, auction).map(({ code }) => code);
  await desk.post('cancelled', codes, cancelledLetter(auction, options.reason));
  say(`Auction ${auction.id} is cancelled.`);
  await desk.save('nothing. A cancelled auction is not imported.');
}
