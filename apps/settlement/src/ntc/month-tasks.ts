import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { CaseError, Refusal } from '#domain';
import type { Progress } from '#platform';
import { ntcResultOf, parseNtcCase, valuePeriod, type NtcCase, type NtcResult } from '#valuation';
import {
  packStatement,
  type NewStatement,
  type PackedStatement,
} from '../statements/packed-statement';
import type { NewLine } from '../statements/statement.dto';
import { totalsOf } from '../statements/totals';
import type { Coverage } from './coverage';
import { LinkMonthData, type MonthInputs } from './inputs/link-month-data';
import { settleMonth } from './settle-month';
import type { SettledSlot } from './settle-slot';
import { coverageOf } from './slot-coverage';

export type NtcHeading = Omit<NewStatement, 'lines' | 'evidence'>;

/** Goes the way of `tieline verify`, so that no statement is stored whose evidence would fail it. */
function evidenceOf(
  { terms, rate }: LinkMonthData,
  settled: readonly SettledSlot[],
): { case: NtcCase; result: NtcResult } {
  const whole = settled.filter(({ period }) => period);
  const heading = { kind: 'ntc', agreement: terms.ntc, eurPerGbp: rate?.value.eurPerGbp } as const;
  if (whole.length === 0) {
    return { case: { ...heading, periods: [] }, result: { lines: [], totals: totalsOf([]) } };
  }
  try {
    const given = parseNtcCase({ ...heading, periods: whole.map(({ period }) => period) });
    const { agreement, eurPerGbp } = given;
    const hasSameTerms = isDeepStrictEqual(
      [agreement, eurPerGbp],
      [heading.agreement, heading.eurPerGbp],
    );
    // The valuation is pure, so only what parsing has changed could come out differently.
    const { lines, totals } = ntcResultOf(
      given.periods.flatMap((period, index) => {
        const known = whole[index];
        return hasSameTerms && known?.valued && isDeepStrictEqual(period, known.period)
          ? known.valued
          : valuePeriod(agreement, eurPerGbp ?? undefined, period);
      }),
    );
    assert.deepEqual(totals, totalsOf(whole.flatMap((slot) => slot.lines)));
    return { case: { ...heading, periods: given.periods }, result: { lines, totals } };
  } catch (error) {
    if (!(error instanceof CaseError)) throw error;
    throw new Refusal('invalid-values', `The stored data makes no valid case: ${error.message}`);
  }
}

/** `added` are the lines that are not calculated. */
export async function packNtcStatement(
  inputs: MonthInputs,
  heading: NtcHeading,
  added: readonly NewLine[],
  progress?: Progress,
): Promise<PackedStatement> {
  const data = new LinkMonthData(inputs);
  const settled = await settleMonth(data, progress);
  return packStatement({
    ...heading,
    billing: { ...heading.billing, eurPerGbp: data.rate?.value.eurPerGbp },
    lines: [...settled.flatMap(({ lines }) => lines), ...added],
    evidence: evidenceOf(data, settled),
  });
}

/** The calculated lines, without their working. */
export async function amountsOfMonth(inputs: MonthInputs): Promise<NewLine[]> {
  const settled = await settleMonth(new LinkMonthData(inputs));
  return settled
    .flatMap(({ lines }) => lines)
    .map(({ type, item, start, direction, currency, amount }) => ({
      type,
      item,
      start,
      direction,
      currency,
      amount,
    }));
}

export async function coverageOfMonth(inputs: MonthInputs): Promise<Coverage> {
  return coverageOf(await settleMonth(new LinkMonthData(inputs)));
}
