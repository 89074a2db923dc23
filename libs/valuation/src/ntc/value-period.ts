import assert from 'node:assert/strict';
import { Decimal, formatMoney, minutesBetween, roundedQuotient } from '#domain';
import type { Currency, DecimalText } from '#domain';
import type { NtcPeriod, NtcTerms } from './case';
import { methodOf, VALUERS } from './methods/choice';
import { shown, type HourlyValue } from './methods/hourly-value';
import { exactPictureOf, inNumbers, type ExactCut } from './picture';
import { CAPACITY_TYPES, type BlockedNtcLine, type NtcLine } from './result';

const ONE = new Decimal(1);

/** Step D: NESO's share of the value, for the length of the period. */
function shareOf(
  { value, divisor = ONE, clause, formula, calculation, inputs, values }: HourlyValue,
  { restrictedMw, nesoMw }: ExactCut,
  minutes: number,
  currency: Currency,
): Pick<NtcLine, 'amount' | 'working'> {
  const amount = formatMoney(
    roundedQuotient(value.times(minutes).times(nesoMw), divisor.times(60).times(restrictedMw), 2),
  );
  const hours = new Decimal(minutes).div(60).toFixed();
  const share = `${nesoMw.toFixed()} / ${restrictedMw.toFixed()}`;
  return {
    amount,
    working: {
      clause: `NTC methodology, ${clause}; step D`,
      formula: `${formula} × hours × NESO's MW / restricted MW`,
      calculation: `${calculation} × ${hours} h × ${share} = ${amount} ${currency}`,
      inputs,
      values: { ...values, valuePerHour: shown(value, divisor), hours },
    },
  };
}

/** The period's lines by stage, allocated first. One that lacks a market input is blocked. */
export function valuePeriod(
  terms: NtcTerms,
  eurPerGbp: DecimalText | undefined,
  { start, end, direction, stages }: NtcPeriod,
): (NtcLine | BlockedNtcLine)[] {
  const minutes = minutesBetween(start, end);
  const picture = exactPictureOf(terms, stages);
  return stages.flatMap((stage, stageIndex) =>
    CAPACITY_TYPES.flatMap((capacity) => {
      const cut = picture[stageIndex]?.[capacity];
      assert(cut, 'every stage is in the picture');
      if (cut.nesoMw.isZero()) return [];
      const { restrictedMw } = cut;
      const method = methodOf(terms, stage, capacity);
      return VALUERS[method].map(([currency, valueOf]): NtcLine | BlockedNtcLine => {
        const hourly = valueOf({ terms, eurPerGbp, direction, minutes, stage, restrictedMw });
        return {
          start,
          end,
          direction,
          stage: stage.stage,
          stageIndex,
          ...(stage.gate === undefined ? {} : { gate: stage.gate }),
          capacity,
          method,
          currency,
          ...inNumbers(cut),
          ...('missing' in hourly
            ? { amount: null, missing: hourly.missing }
            : shareOf(hourly, cut, minutes, currency)),
        };
      });
    }),
  );
}
