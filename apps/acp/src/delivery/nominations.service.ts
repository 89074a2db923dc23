import { Injectable } from '@nestjs/common';
import { Decimal, groupBy, organisationOfOwner, pathOf, Refusal, summariseFaults } from '#domain';
import type { Fault } from '#domain';
import { readTradeNominations, UnreadableFile } from '#formats';
import { Clock, insertRows, KnownLinks, type Caller, type Draft, type Write } from '#platform';
import { readUpload } from '../uploads/read-upload';
import { halfHoursAround, nominationKeyOf, saysTheSame, type Nomination } from '#valuation';
import { holdTrades } from '../trades/trade-book';
import { assertOwnLink, checkNominations, type Converted, type Locator } from './nomination-rules';
import type { NewNominations, NominationFileOptions, NominationsTaken } from './nomination.dto';
import { NominationRecord, standingNominations } from './nomination.entity';
import { overlapWarnings } from './own-nominations';
import { reassess } from './reassess';

const COLUMN_OF: Readonly<Record<string, string>> = {
  participant: 'Participant',
  interconnector: 'Interconnector',
  volumeMw: 'Volume (MW)',
  madeAt: 'Made At',
};

function fileRefused(faults: readonly Fault[]): Refusal {
  return new Refusal('file-refused', `Nothing was stored: ${summariseFaults(faults)}.`, faults);
}

/** Procurement Framework 7.2. A batch is taken whole or not at all. */
@Injectable()
export class NominationsService {
  constructor(private readonly clock: Clock) {}

  async take(
    write: Write,
    caller: Caller,
    draft: Draft<NewNominations>,
  ): Promise<NominationsTaken> {
    const given = (draft.sound.nominations ?? []).map((nomination): Partial<Nomination> => ({
      measuredAt: 'gb',
      ...nomination,
    }));
    const locate: Locator = (index, field) =>
      pathOf('nominations', index, ...(field ? [field] : []));
    const { converted, faults } = await this.check(write, caller, given, locate);
    draft.accept(faults);
    return this.store(write, caller, converted, []);
  }

  async takeFile(
    write: Write,
    caller: Caller,
    content: Buffer,
    options: NominationFileOptions,
  ): Promise<NominationsTaken> {
    const { codes: links } = await KnownLinks.load(write.manager);
    const reading = readUpload(readTradeNominations, content, { ...options, links });
    const { rows, paths, warnings } = await reading.catch((error: unknown) => {
      throw error instanceof UnreadableFile ? fileRefused(error.faults) : error;
    });
    const locate: Locator = (index, field) =>
      [paths[index], field && (COLUMN_OF[field] ?? field)].filter(Boolean).join(', ');
    const { converted, faults } = await this.check(write, caller, rows, locate);
    if (faults.length > 0) throw fileRefused(faults);
    return this.store(write, caller, converted, warnings);
  }

  private async check(
    { manager }: Write,
    caller: Caller,
    nominations: readonly Partial<Nomination>[],
    locate: Locator,
  ): ReturnType<typeof checkNominations> {
    for (const { interconnector } of nominations) assertOwnLink(caller, interconnector);
    return checkNominations(manager, nominations, locate, await this.clock.now(manager));
  }

  private async store(
    write: Write,
    caller: Caller,
    nominations: readonly Converted[],
    ofReading: readonly string[],
  ): Promise<NominationsTaken> {
    const { manager } = write;
    await holdTrades(manager);
    const sent = await this.clock.stamp(manager, caller);
    const versions: Omit<NominationRecord, 'position'>[] = [];
    for (const [interconnector, onLink] of groupBy(nominations, (each) => each.interconnector)) {
      const standing = await standingNominations(manager, interconnector, halfHoursAround(onLink));
      const before = versions.length;
      for (const [key, [nomination]] of groupBy(onLink, nominationKeyOf)) {
        const earlier = standing.get(key);
        const isKnown =
          earlier &&
          saysTheSame(earlier, nomination) &&
          new Decimal(earlier.gbMw).eq(nomination.gbMw);
        if (!isKnown) versions.push({ ...nomination, version: (earlier?.version ?? 0) + 1, sent });
      }
      const count = versions.length - before;
      const also = organisationOfOwner(interconnector);
      if (count > 0) write.record('nominations.stored', { interconnector, count }, { also });
    }
    await insertRows(manager, NominationRecord, versions);
    await reassess(write, versions, sent.at);
    const added = versions.filter(({ version }) => version === 1).length;
    const unchanged = nominations.length - versions.length;
    const warnings = [...ofReading, ...(await overlapWarnings(manager, nominations))];
    return { added, restated: versions.length - added, unchanged, warnings };
  }
}
