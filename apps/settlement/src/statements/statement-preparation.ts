import { Injectable } from '@nestjs/common';
import { In, type EntityManager, type ObjectLiteral } from 'typeorm';
import { Clock, type Caller, type Write } from '#platform';
import { ImportRecord } from '../imports/import.entity';
import { packStatement, type NewStatement, type PackedStatement } from './packed-statement';
import type { CitedImport } from './statement.dto';
import { holdAccount, latestStatement, StatementRecord } from './statement.entity';

export type { NewStatement };

export interface Prepared {
  /** The account's latest statement. */
  statement: string;
  /** False where that one was there already, with the same figures. */
  changed: boolean;
}

async function importsNumbered(manager: EntityManager, ids: number[]): Promise<CitedImport[]> {
  const imports = await manager.find(ImportRecord, {
    select: { position: true, name: true, kind: true, sha256: true },
    where: { position: In(ids) },
    order: { position: 'ASC' },
  });
  return imports.map(({ position: id, name, kind, sha256 }) => ({ id, name, kind, sha256 }));
}

async function storeLines(
  manager: EntityManager,
  statement: string,
  batches: PackedStatement['lines'],
): Promise<void> {
  for (const batch of batches) {
    await manager.query(
      `INSERT INTO settlement.statement_lines (statement, number, line)
       SELECT $1, n + (SELECT coalesce(max(number), 0) FROM settlement.statement_lines WHERE statement = $1), line
       FROM json_array_elements($2) WITH ORDINALITY AS given (line, n)`,
      [statement, batch],
    );
  }
}

/** How every kind of settlement becomes a preliminary statement. */
@Injectable()
export class StatementPreparation {
  constructor(private readonly clock: Clock) {}

  /** Supersedes the account's latest statement, unless that was invoiced or says the same. */
  async prepare(
    write: Write,
    caller: Caller | undefined,
    draft: NewStatement | PackedStatement,
  ): Promise<Prepared> {
    const { manager } = write;
    const { identity, figuresSha256, ...packed } = packStatement(draft);
    const { account, party } = identity;
    await holdAccount(manager, account);
    const latest = await latestStatement(manager, account);
    if (latest?.figuresSha256 === figuresSha256 && latest.status !== 'withdrawn') {
      return { statement: latest.id, changed: false };
    }
    if (latest && latest.status !== 'invoiced' && latest.status !== 'withdrawn') {
      await manager.update(StatementRecord, { id: latest.id }, { status: 'superseded' });
    }

    const content = {
      ...packed.content,
      imports: await importsNumbered(manager, packed.citedImports),
    };
    const revision = (latest?.revision ?? 0) + 1;
    const id = `${account}-r${revision}`;
    const steps = { prepared: await this.clock.stamp(manager, caller) };
    const row = { ...identity, id, revision, status: 'preliminary', steps, content, figuresSha256 };
    await manager
      .createQueryBuilder()
      .insert()
      .into<ObjectLiteral>(StatementRecord)
      .values({ ...row, evidence: () => ':evidence' })
      .setParameter('evidence', packed.evidence)
      .updateEntity(false)
      .execute();
    await storeLines(manager, id, packed.lines);
    write.record('statement.prepared', { statement: id, totals: content.totals }, { also: party });
    return { statement: id, changed: true };
  }
}
