import assert from 'node:assert/strict';
import { sha256 } from '#domain';
import { batchesOf, jsonOf, type JsonText } from '../json-text';
import type { NewLine, StatementContent, StatementEvidence } from './statement.dto';
import type { Billing, StatementRecord } from './statement.entity';
import { itemsOf, totalsOf } from './totals';

export type NewStatement = Pick<
  StatementRecord,
  'account' | 'kind' | 'issuer' | 'party' | 'period' | 'evidence'
> &
  Pick<StatementContent, 'subject' | 'shadow' | 'holds' | 'due' | 'notes' | 'basis'> & {
    billing: Billing;
    lines: NewLine[];
  };

/** A statement with all the work on its lines done, so that storing it costs the server little. */
export interface PackedStatement {
  identity: Pick<StatementRecord, 'account' | 'kind' | 'issuer' | 'party' | 'period'>;
  content: Omit<StatementRecord['content'], 'imports'>;
  figuresSha256: string;
  citedImports: number[];
  lines: JsonText<NewLine[]>[];
  evidence: JsonText<StatementEvidence>;
}

/** The same values from another file, or under an agreement saved again, are the same figures. */
function figuresOf({ evidence, basis, lines, ...terms }: NewStatement): string {
  return sha256(JSON.stringify([terms, lines.map(({ sources, ...line }) => line)]));
}

export function packStatement(draft: NewStatement | PackedStatement): PackedStatement {
  if ('figuresSha256' in draft) return draft;
  const { account, kind, issuer, party, period, evidence, lines, basis, ...terms } = draft;
  const [totals, items] = [totalsOf(lines), itemsOf(lines)];
  assert.deepEqual(totalsOf(items), totals, 'The items do not sum to the total');
  const blockedLines = lines.filter(({ amount }) => amount === null).length;
  const cited = lines.flatMap(({ sources = [] }) => sources.flatMap(({ imports }) => imports));
  return {
    identity: { account, kind, issuer, party, period },
    content: { ...terms, totals, items, lineCount: lines.length, blockedLines, basis },
    figuresSha256: figuresOf(draft),
    citedImports: [...new Set(cited)],
    lines: batchesOf(lines),
    evidence: jsonOf(evidence),
  };
}
