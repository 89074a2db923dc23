import { CaseError, formatMoney, sum, type Currency, type DecimalText } from '#domain';
import type { NtcCase } from './case';
import type { BlockedNtcLine, NtcLine, NtcResult } from './result';
import { valuePeriod } from './value-period';

const NAMED_LINES = 5;

function describe(blocked: readonly BlockedNtcLine[]): string {
  const named = blocked
    .slice(0, NAMED_LINES)
    .map(
      ({ start, direction, stage, method, missing }) =>
        `${start} ${direction}: method ${method} at the ${stage} stage lacks ${missing.join(', ')}`,
    );
  const rest = blocked.length - named.length;
  return [...named, ...(rest > 0 ? [`and ${rest} more`] : [])].join('; ');
}

/** Of what `valuePeriod` gave for each of a case's periods. */
export function ntcResultOf(all: readonly (NtcLine | BlockedNtcLine)[]): NtcResult {
  const blocked = all.filter((line) => line.amount === null);
  if (blocked.length > 0) throw new CaseError('missing-input', describe(blocked));
  const lines = all.filter((line) => line.amount !== null);
  const totalIn = (currency: Currency): DecimalText =>
    formatMoney(
      sum(lines.filter((line) => line.currency === currency).map(({ amount }) => amount)),
    );
  return { lines, totals: { EUR: totalIn('EUR'), GBP: totalIn('GBP') } };
}

/** A positive amount is paid by NESO. The case must have been parsed. */
export function valueNtc({ agreement, eurPerGbp, periods }: NtcCase): NtcResult {
  return ntcResultOf(
    periods.flatMap((period) => valuePeriod(agreement, eurPerGbp ?? undefined, period)),
  );
}
