import { isDeepStrictEqual } from 'node:util';
import { CURRENCIES, Decimal, formatMoney, sum, type Currency, type Events } from '#domain';
import type { IcfResult, NtcResult, RightsMonthResult, TradeSettlementResult } from '#valuation';
import { recomputed, type Evidence } from './recompute';
import { entriesOf, NOT_JOURNALLED, NOT_STORED, unless, type Snapshot } from './snapshot';

interface Amount {
  currency: Currency | null;
  amount: string | null;
}

type Totals = Record<Currency, string>;

interface Statement {
  subject: string;
  id: string;
  kind: 'ntc' | 'trades' | 'capacity' | 'icf' | null;
  content: { totals: Totals; items: Amount[]; lineCount: number; blockedLines: number };
  evidence: Evidence;
  told: Totals | null;
}

const STATEMENTS = `SELECT 'Statement ' || id AS subject, id, kind, content, evidence, data->'totals' AS told
  FROM settlement.statements
    FULL JOIN (SELECT data->>'statement' AS id, data FROM ${entriesOf('statement.prepared')} e) told USING (id)`;

function totalsOf(amounts: readonly Amount[]): Totals {
  const totalIn = (wanted: Currency): string =>
    formatMoney(
      sum(amounts.flatMap(({ currency, amount }) => (currency === wanted && amount) || [])),
    );
  return Object.fromEntries(CURRENCIES.map((currency) => [currency, totalIn(currency)])) as Totals;
}

/** What the evidence says is owed. An ICF case has no currency of its own. */
function provedAmounts(
  { kind, evidence: { result } }: Statement,
  currency: Currency | null,
): Amount[] {
  if (kind === 'ntc') return (result as NtcResult).lines;
  if (kind === 'capacity')
    return (result as RightsMonthResult).claims.map(({ amount }) => ({ currency: 'EUR', amount }));
  if (kind === 'icf') {
    const { icf, reconciliation: amount = icf } = result as IcfResult;
    return [{ currency, amount }];
  }
  return (result as TradeSettlementResult[]).map(({ tradeAmount, defaultCharge }) => ({
    currency: 'GBP',
    amount: formatMoney(new Decimal(tradeAmount).minus(defaultCharge)),
  }));
}

async function statementFaults(snapshot: Snapshot, statement: Statement): Promise<string[]> {
  const { id, kind, content, evidence, told } = statement;
  if (!kind) return [NOT_STORED];
  // A line with a reference is an instalment, an override or a manual line. It has no case.
  const lines = await snapshot.all<Amount & { reference: string | null }>(
    `SELECT line->>'currency' AS currency, line->>'amount' AS amount, line->>'reference' AS reference
     FROM settlement.statement_lines WHERE statement = $1`,
    [id],
  );
  const calculated = totalsOf(lines.filter(({ reference }) => reference === null));
  const proved = totalsOf(provedAmounts(statement, lines[0]?.currency ?? null));
  const isTotal = (totals: Totals | null): boolean => isDeepStrictEqual(totals, content.totals);
  return [
    ...(told ? unless(isTotal(told), "its totals are not the journal's") : [NOT_JOURNALLED]),
    ...unless(
      lines.length === content.lineCount,
      `it has ${lines.length} lines of ${content.lineCount}`,
    ),
    ...unless(isTotal(totalsOf(lines)), 'its lines do not sum to its totals'),
    ...unless(isTotal(totalsOf(content.items)), 'its items do not sum to its totals'),
    // A period with a blocked line has no case, though its other lines have amounts.
    ...unless(
      content.blockedLines > 0 || isDeepStrictEqual(calculated, proved),
      'its lines do not sum to what its evidence gives',
    ),
    ...recomputed(evidence),
  ];
}

export function auditStatements(snapshot: Snapshot): Promise<number> {
  return snapshot.check(snapshot.rows<Statement>(STATEMENTS, 1), (row) =>
    statementFaults(snapshot, row),
  );
}

interface Invoice {
  subject: string;
  total: string | null;
  stated: { total: string; currency: Currency };
  isNext: boolean;
  told: Events['invoice.issued'] | null;
}

const INVOICES = `SELECT 'Invoice ' || number AS subject, total, content AS stated, data AS told,
    serial = coalesce(lag(serial) OVER (PARTITION BY issuer ORDER BY serial), 0) + 1 AS "isNext"
  FROM (SELECT number, total, content, issuer, serial FROM settlement.invoices) invoices
    FULL JOIN (SELECT data->>'invoice' AS number, data FROM ${entriesOf('invoice.issued')} e) told USING (number)`;

export function auditInvoices(snapshot: Snapshot): Promise<number> {
  return snapshot.check(snapshot.rows<Invoice>(INVOICES), ({ total, stated, isNext, told }) => {
    if (total === null) return [NOT_STORED];
    if (!told) return [NOT_JOURNALLED];
    const isSame =
      new Decimal(total).eq(told.total) &&
      stated.total === told.total &&
      stated.currency === told.currency;
    return [
      ...unless(isSame, "its total is not the journal's"),
      ...unless(isNext, 'there is a gap in the numbers before it'),
    ];
  });
}
