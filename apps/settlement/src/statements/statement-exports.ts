import { StreamableFile } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { download, queryOne } from '#platform';
import { BACKGROUND, isLittle } from '../in-background';
import { writeStatementBacking, type Backing, type BackingType } from './backing-data';
import { StatementRecord } from './statement.entity';

export async function loadBacking(manager: EntityManager, id: string): Promise<Backing> {
  const { kind, content } = await manager.findOneByOrFail(StatementRecord, { id });
  const { lines } = await queryOne<{ lines: string }>(
    manager,
    `SELECT coalesce(json_agg(line ORDER BY number), '[]')::text AS lines
     FROM settlement.statement_lines WHERE statement = $1`,
    [id],
  );
  return { kind, imports: content.imports, lines };
}

export async function statementFile(
  manager: EntityManager,
  id: string,
  type: BackingType,
): Promise<StreamableFile> {
  const backing = await loadBacking(manager, id);
  const isLight = isLittle(backing.lines);
  const content = await BACKGROUND.run(writeStatementBacking, [type, backing], {
    isLight,
    mayGrow: true,
  });
  return download(`${id}.${type}`, type, content);
}

/** As it is stored. To parse a month's evidence and write it again would hold up other requests. */
export async function evidenceFile(manager: EntityManager, id: string): Promise<StreamableFile> {
  const sql = 'SELECT evidence::text FROM settlement.statements WHERE id = $1';
  const { evidence } = await queryOne<{ evidence: string }>(manager, sql, [id]);
  return new StreamableFile(Buffer.from(evidence), { type: 'application/json; charset=utf-8' });
}
