import assert from 'node:assert/strict';
import { Injectable } from '@nestjs/common';
import { In, type EntityManager } from 'typeorm';
import { sha256 } from '#domain';
import { Clock, insertRows, type Caller, type Write } from '#platform';
import { ImportRecord } from '../imports/import.entity';
import type { CitedImport, NewLine, StatementContent } from './statement.dto';
import { holdAccount, latestStatement, LineRecord, StatementRecord } from './statement.entity';
import type { Billing } from './statement.entity';
import { itemsOf, totalsOf } from './totals';

export type NewStatement = Pick<
  StatementRecord,
  'account' | 'kind' | 'issuer' | 'party' | 'period' | 'evidence'
> &
  Pick<StatementContent, 'subject' | 'shadow' | 'holds' | 'due' | 'notes' | 'basis'> & {
    billing: Billing;
    lines: NewLine[];
  };

export interface Prepared {
  /** The account's latest statement. */
  statement: string;
  /** False where that one was there already, with the same figures. */
  changed: boolean;
}

async function importsCitedBy(
  manager: EntityManager,
  lines: readonly NewLine[],
): Promise<CitedImport[]> {
  const ids = new Set(
    lines.flatMap(({ sources = [] }) => sources.flatMap(({ imports }) => imports)),
  );
  const imports = await manager.find(ImportRecord, {
    select: { position: true, name: true, kind: true, sha256: true },
    where: { position: In([...ids]) },
    order: { position: 'ASC' },
  });
  return imports.map(({ position: id, name, kind, sha256 }) => ({ id, name, kind, sha256 }));
}

/** The same values from another file, or under an agreement saved again, are the same figures. */
export function figuresOf({ evidence, basis, lines, ...terms }: NewStatement): string {
  return sha256(JSON.stringify([terms, lines.map(({ sources, ...line }) => line)]));
}

/** How every kind of settlement becomes a preliminary statement. */
@Injectable()
export class StatementPreparation {
  constructor(private readonly clock: Clock) {}

  /** Supersedes the account's latest statement, unless that was invoiced or says the same. */
  async prepare(write: Write, caller: Caller | undefined, draft: NewStatement): Promise<Prepared> {
    const { manager } = write;
    const { account, kind, issuer, party, period, evidence, lines, basis, ...terms } = draft;
    await holdAccount(manager, account);
    const latest = await latestStatement(manager, account);
    const figuresSha256 = figuresOf(draft);
    if (latest?.figuresSha256 === figuresSha256 && latest.status !== 'withdrawn') {
      return { statement: latest.id, changed: false };
    }
    if (latest && latest.status !== 'invoiced' && latest.status !== 'withdrawn') {
      await manager.update(StatementRecord, { id: latest.id }, { status: 'superseded' });
    }

    const [totals, items] = [totalsOf(lines), itemsOf(lines)];
    assert.deepEqual(totalsOf(items), totals, 'The items do not sum to the total');
    const content = {
      ...terms,
      totals,
      items,
      lineCount: lines.length,
      blockedLines: lines.filter(({ amount }) => amount === null).length,
      basis,
      imports: await importsCitedBy(manager, lines),
    };
    const revision = (latest?.revision ?? 0) + 1;
    const id = `${account}-r${revision}`;
    const steps = { prepared: await this.clock.stamp(manager, caller) };
    const identity = { id, account, revision, kind, issuer, party, period };
    await insertRows(manager, StatementRecord, [
      { ...identity, status: 'preliminary', steps, content, figuresSha256, evidence },
    ]);
    const rows = lines.map((line, index) => ({ statement: id, position: index + 1, line }));
    await insertRows(manager, LineRecord, rows);
    write.record('statement.prepared', { statement: id, totals }, { also: party });
    return { statement: id, changed: true };
  }
}
