import { Injectable } from '@nestjs/common';
import { DataSource, IsNull, type EntityManager } from 'typeorm';
import { Refusal } from '#domain';
import { isLightFile, type ReadOptions } from '#formats';
import { Clock, insertRow, KnownLinks, lock, newestFirst, pageOf, positionOf } from '#platform';
import type { Caller, Page, Write } from '#platform';
import { BACKGROUND, isLittle } from '../in-background';
import { loadVersionsJson, storeValues } from '../market-data/market-store';
import { assessImport, type Assessment } from './assessment';
import type { Import, ImportOptions, ImportPreview, ImportQuery, StoredImport } from './import.dto';
import { ImportRecord } from './import.entity';
import { readImport, type ReadImport } from './read-import';

function viewOf(record: ImportRecord): Import {
  const { position: id, name, kind, sha256, options, sent, withdrawal, summary } = record;
  return { id, name, kind, sha256, options, sent, withdrawal, ...summary };
}

async function readMarketFile(
  manager: EntityManager,
  content: Buffer,
  options: ReadOptions,
): Promise<ReadImport> {
  const { codes: links } = await KnownLinks.load(manager);
  const isLight = isLightFile(content);
  return BACKGROUND.run(readImport, [content, { ...options, links }], { isLight });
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
    const { summary, earlier } = await this.assess(manager, file);
    const [rows, repeats] = [file.firstRows, earlier?.position ?? null];
    return { kind: file.kind, sha256: file.identity.sha256, repeats, ...summary, rows };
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
    const { values, summary, earlier } = await this.assess(manager, file);
    if (earlier) return { ...viewOf(earlier), repeated: true };

    const { kind, identity } = file;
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
    { identity, selection, file }: ReadImport,
  ): Promise<Assessment & { earlier: ImportRecord | null }> {
    const now = await this.clock.now(manager);
    const earlier = await manager.findOneBy(ImportRecord, { ...identity, withdrawal: IsNull() });
    const stored = await loadVersionsJson(manager, selection);
    const isLight = isLittle(file, stored);
    return { ...(await BACKGROUND.run(assessImport, [file, stored, now], { isLight })), earlier };
  }
}
