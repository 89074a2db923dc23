import { Injectable } from '@nestjs/common';
import { DataSource, IsNull, type EntityManager } from 'typeorm';
import { Refusal, sha256, summariseFaults } from '#domain';
import { readFile, UnreadableFile, type MarketFile, type ReadOptions } from '#formats';
import { Clock, insertRow, KnownLinks, lock, newestFirst, pageOf, positionOf } from '#platform';
import type { Caller, Page, Write } from '#platform';
import { storeValues } from '../market-data/market-store';
import { valuesOf, type NewValue } from '../market-data/series';
import { compareWithStored } from './comparison';
import type { Import, ImportOptions, ImportPreview, ImportQuery } from './import.dto';
import type { ImportSummary, StoredImport } from './import.dto';
import { ImportRecord } from './import.entity';

const ROWS_SHOWN = 20;

interface Assessment {
  identity: Pick<ImportRecord, 'sha256' | 'rowsSha256'>;
  values: NewValue[];
  summary: ImportSummary;
  earlier: ImportRecord | null;
}

function viewOf(record: ImportRecord): Import {
  const { position: id, name, kind, sha256, options, sent, withdrawal, summary } = record;
  return { id, name, kind, sha256, options, sent, withdrawal, ...summary };
}

async function readMarketFile(
  manager: EntityManager,
  content: Buffer,
  options: ReadOptions,
): Promise<MarketFile> {
  const { codes: links } = await KnownLinks.load(manager);
  const file = await readFile(content, { ...options, links }).catch((error: unknown) => {
    if (!(error instanceof UnreadableFile)) throw error;
    const detail = `Nothing was stored: ${summariseFaults(error.faults)}.`;
    throw new Refusal('file-refused', detail, error.faults);
  });
  const isBids = file.kind === 'bids' || file.kind === 'bids-for-capacity';
  if (!isBids && file.kind !== 'lots' && file.kind !== 'trade-nominations') return file;
  const fault = { path: 'file', code: 'not-market-data', message: `holds ${file.kind}` };
  const advice =
    file.kind === 'trade-nominations' ? ' Send them to POST /v1/nominations/file.' : '';
  throw new Refusal('file-refused', `These are not market data.${advice}`, [fault]);
}

@Injectable()
export class ImportsService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  async preview(
    manager: EntityManager,
    content: Buffer,
    options: ImportOptions,
  ): Promise<ImportPreview> {
    const file = await readMarketFile(manager, content, options);
    const { identity, summary, earlier } = await this.assess(manager, content, file);
    const [rows, repeats] = [file.rows.slice(0, ROWS_SHOWN), earlier?.position ?? null];
    return { kind: file.kind, sha256: identity.sha256, repeats, ...summary, rows };
  }

  /** Stores the file and all its values. With no caller, it came from a feed. */
  async store(
    write: Write,
    caller: Caller | undefined,
    content: Buffer,
    { name = 'upload', ...options }: ImportOptions,
  ): Promise<StoredImport> {
    const { manager } = write;
    const file = await readMarketFile(manager, content, options);
    // One at a time, so that the order of imports is the order in which they took effect.
    await lock(manager, 'imports');
    const { identity, values, summary, earlier } = await this.assess(manager, content, file);
    if (earlier) return { ...viewOf(earlier), repeated: true };

    const { kind } = file;
    const sent = await this.clock.stamp(manager, caller);
    const given = { name, kind, ...identity, options, summary, sent, content, withdrawal: null };
    const record = await insertRow(manager, ImportRecord, given);
    await storeValues(manager, record.position, values);
    write.record('import.stored', { import: record.position, kind, name, sha256: record.sha256 });
    return { ...viewOf(record), repeated: false };
  }

  /** For a file that was sent by mistake. It is kept, and what stood before it stands again. */
  async withdraw(write: Write, caller: Caller, id: string, reason: string): Promise<Import> {
    const { manager } = write;
    await lock(manager, 'imports');
    const found = await this.find(id, manager);
    if (found.withdrawal) throw new Refusal('out-of-order', `Import ${id} is already withdrawn.`);
    const withdrawal = { ...(await this.clock.stamp(manager, caller)), reason };
    await manager.update(ImportRecord, { position: found.id }, { withdrawal });
    write.record('import.withdrawn', { import: found.id, reason });
    return { ...found, withdrawal };
  }

  async find(id: string, manager = this.database.manager): Promise<Import> {
    const record = await manager.findOneBy(ImportRecord, { position: positionOf(id) });
    if (!record) throw new Refusal('not-found', `There is no import ${id}.`);
    return viewOf(record);
  }

  async original(id: string): Promise<Pick<ImportRecord, 'name' | 'content'>> {
    const { id: position } = await this.find(id);
    return this.database.manager.findOneOrFail(ImportRecord, {
      select: { position: true, name: true, content: true },
      where: { position },
    });
  }

  async list(query: ImportQuery): Promise<Page<Import>> {
    const kind = query.kind as ImportRecord['kind'] | undefined;
    const records = await this.database.manager.find(ImportRecord, newestFirst(query, { kind }));
    return pageOf(records, query, viewOf);
  }

  private async assess(
    manager: EntityManager,
    content: Buffer,
    file: MarketFile,
  ): Promise<Assessment> {
    const values = valuesOf(file, await this.clock.now(manager));
    const identity = { sha256: sha256(content), rowsSha256: sha256(JSON.stringify(file.rows)) };
    const earlier = await manager.findOneBy(ImportRecord, { ...identity, withdrawal: IsNull() });
    const changes = await compareWithStored(manager, values);
    const summary = { rowCount: file.rows.length, ...changes, warnings: file.warnings };
    return { identity, values, summary, earlier };
  }
}
