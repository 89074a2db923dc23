import { Entity, type EntityManager } from 'typeorm';
import { codeOf } from '#domain';
import type { DecimalText, Month, Organisation, VatTreatment } from '#domain';
import { lock, Stored, StoredPosition } from '#platform';
import type { NewLine, StatementContent, StatementEvidence, StatementKind } from './statement.dto';
import type { StatementLine, StatementStatus, Steps } from './statement.dto';

/** What its invoice will need of the terms under which it was prepared. */
export interface Billing {
  paymentDays: number;
  closedDays: string[];
  /** In place of the party's own setting, for lines of the statement's kind. */
  vat?: VatTreatment;
  /** To show VAT in sterling. */
  eurPerGbp?: DecimalText;
}

/** One revision of an account: what two parties owe each other for one thing. Its figures are fixed. */
@Entity({ schema: 'settlement', name: 'statements' })
export class StatementRecord {
  @Stored('text', { primary: true }) id!: string;
  @StoredPosition() position!: number;
  @Stored('text') account!: string;
  @Stored('integer') revision!: number;
  @Stored('text') kind!: StatementKind;
  @Stored('text') issuer!: Organisation;
  @Stored('text') party!: Organisation;
  @Stored('text') period!: string;
  @Stored('text') status!: StatementStatus;
  @Stored('json') steps!: Steps;
  @Stored('json') content!: StatementContent & { billing: Billing };
  @Stored('text') figuresSha256!: string;
  @Stored('json', { select: false }) evidence!: StatementEvidence;
}

@Entity({ schema: 'settlement', name: 'statement_lines' })
export class LineRecord {
  @Stored('text', { primary: true }) statement!: string;
  @Stored('integer', { primary: true, name: 'number' }) position!: number;
  @Stored('json') line!: NewLine;
}

export function lineViewOf({ position, line }: LineRecord): StatementLine {
  return { number: position, ...line };
}

export async function linesOf(manager: EntityManager, statement: string): Promise<StatementLine[]> {
  const lines = await manager.find(LineRecord, {
    where: { statement },
    order: { position: 'ASC' },
  });
  return lines.map(lineViewOf);
}

export interface PartyMonth {
  party: Organisation;
  month: Month;
  /** By default the operator. */
  issuer?: Organisation;
}

/** Nothing is netted across issuers, so each link's owner has accounts of its own. */
export function accountOf(
  kind: StatementKind,
  { party, month, issuer = 'operator' }: PartyMonth,
): string {
  const link = issuer === 'operator' ? [] : [codeOf(issuer)];
  return [kind, ...link, codeOf(party), month].join('-');
}

/** Whoever changes an account's statements, or invoices it, holds this first. */
export function holdAccount(manager: EntityManager, account: string): Promise<void> {
  return lock(manager, `account:${account}`);
}

export function latestStatement(
  manager: EntityManager,
  account: string,
): Promise<StatementRecord | null> {
  return manager.findOne(StatementRecord, { where: { account }, order: { revision: 'DESC' } });
}
