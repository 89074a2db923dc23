import { existsSync } from 'node:fs';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { CaseError, Refusal, type Instant } from '#domain';
import { describeFault, domainOf, parseParticipantList, UnreadableFile, writeEml } from '#formats';
import type { Letter, ParticipantList } from '#formats';
import { CommandError } from '../exit';
import { readJson } from '../offline/files';
import { participantIn, recordOf, type OfflineAuction } from './offline-auction';

export const STATE_FILE = 'auction.json';
export const LIST_FILE = 'participants.json';

export function say(...lines: string[]): void {
  process.stdout.write(lines.map((line) => `${line}\n`).join(''));
}

/** Turns what the libraries refuse into the command's own refusal. */
export async function explained<Result>(
  subject: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal && error.errors) {
      throw new CommandError(
        [`${subject} is refused:`, ...error.errors.map(describeFault)].join('\n'),
      );
    }
    const isKnown = [Refusal, CaseError, UnreadableFile].some((kind) => error instanceof kind);
    throw isKnown ? new CommandError(`${subject} is refused:\n${(error as Error).message}`) : error;
  }
}

export async function readList(file: string): Promise<ParticipantList> {
  const json = (await readJson(file)) as { kind?: unknown } | null;
  if (json?.kind !== 'participant-list') {
    throw new CommandError(`${file} is not the list that GET /v1/fallback/participant-list gives.`);
  }
  return explained(file, () => parseParticipantList(json));
}

/** One step's work on an auction's folder. Nothing is written until the step has succeeded. */
export class Desk {
  private readonly files = new Map<string, Buffer | string>();
  private readonly toSend: string[] = [];
  private readonly unreachable = new Set<string>();

  constructor(
    readonly folder: string,
    readonly auction: OfflineAuction,
    readonly list: ParticipantList,
    readonly now: Instant,
  ) {}

  static async at(folder: string, now: Instant): Promise<Desk> {
    const file = join(folder, STATE_FILE);
    const auction = existsSync(file)
      ? ((await readJson(file)) as Partial<OfflineAuction> | null)
      : null;
    if (auction?.kind !== 'fallback-folder') {
      throw new CommandError(
        `${folder} holds no auction. Start one with \`tieline fallback open\`.`,
      );
    }
    return new Desk(
      folder,
      auction as OfflineAuction,
      await readList(join(folder, LIST_FILE)),
      now,
    );
  }

  keepJson(name: string, value: object): void {
    this.files.set(name, `${JSON.stringify(value, null, 2)}\n`);
  }

  reply(name: string, to: string, letter: Letter): Promise<void> {
    return this.draft(name, letter, { to: [to], autoSubmitted: 'auto-replied' });
  }

  /** Several participants are in Bcc, and one alone in To. */
  async post(name: string, codes: readonly string[], letter: Letter): Promise<void> {
    const addresses = codes.flatMap((code) => this.addressesOf(code));
    if (addresses.length === 0) return;
    const all =
      codes.length > 1 ? { to: [this.auction.mailbox.address], bcc: addresses } : { to: addresses };
    await this.draft(name, letter, { ...all, autoSubmitted: 'auto-generated' });
  }

  /** The state goes last, so a step that is cut short can be run again. */
  async save(next: string): Promise<void> {
    const { auction, folder } = this;
    if (auction.state === 'closed' && auction.endedAt)
      this.keepJson('import.json', recordOf(auction, auction.endedAt));
    this.keepJson(STATE_FILE, auction);
    try {
      for (const name of ['inbox', 'outbox'])
        await mkdir(join(folder, name), { recursive: true, mode: 0o700 });
      for (const [name, content] of this.files) {
        await writeFile(join(folder, `${name}.part`), content, { mode: 0o600, flush: true });
        await rename(join(folder, `${name}.part`), join(folder, name));
      }
    } catch (error) {
      throw new CommandError(`${folder} cannot be written: ${(error as Error).message}`);
    }
    if (this.toSend.length > 0)
      say(
        '',
        `Send from ${auction.mailbox.address}:`,
        ...this.toSend.map((name) => `  ${join(folder, name)}`),
      );
    if (this.unreachable.size > 0)
      say('', `No email reaches ${[...this.unreachable].join(', ')}. Call them.`);
    process.stderr.write(`\nNext: ${next}\n`);
  }

  private addressesOf(code: string): string[] {
    const { recipients, emailDomains } = participantIn(this.list, code);
    const senders = this.auction.messages
      .filter(
        ({ participant, outcome, call }) =>
          participant === code && outcome.status === 'accepted' && !call,
      )
      .flatMap(({ judgement }) => judgement.from ?? [])
      .filter((from) => emailDomains.includes(domainOf(from)));
    const addresses = [...new Set([...recipients, ...senders])];
    if (addresses.length === 0) this.unreachable.add(code);
    return addresses;
  }

  private async draft(
    name: string,
    letter: Letter,
    addressing: Omit<Parameters<typeof writeEml>[1], 'from' | 'date'>,
  ): Promise<void> {
    this.auction.letters += 1;
    const file = join('outbox', `${String(this.auction.letters).padStart(3, '0')}-${name}.eml`);
    const from = this.auction.mailbox.address;
    this.files.set(file, await writeEml(letter, { ...addressing, from, date: this.now }));
    this.toSend.push(file);
  }
}
