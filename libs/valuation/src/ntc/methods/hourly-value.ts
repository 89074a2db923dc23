import { formatPrice, roundedQuotient } from '#domain';
import type { Decimal, DecimalText, FlowDirection } from '#domain';
import type { NtcStage, NtcTerms } from '../case';
import type { NtcWorking } from '../result';

/** What a method is asked to value. */
export interface Restriction {
  terms: NtcTerms;
  eurPerGbp: DecimalText | undefined;
  direction: FlowDirection;
  minutes: number;
  stage: NtcStage;
  restrictedMw: Decimal;
}

/**
 * The whole restriction for an hour, worth `value / divisor`. A mean's divisor is kept apart, so
 * that a line divides only once and an exact half cent is seen as one.
 */
export interface HourlyValue extends NtcWorking {
  value: Decimal;
  divisor?: Decimal;
}

export interface Missing {
  missing: string[];
}

const SHOWN_DECIMALS = 8;

export function isGiven<Value>(value: Value | null | undefined): value is Value {
  return value !== undefined && value !== null;
}

export function absentOf(inputs: Record<string, unknown>): Missing {
  return { missing: Object.keys(inputs).filter((name) => !isGiven(inputs[name])) };
}

export function missingOf(...parts: object[]): Missing {
  const isMissing = (part: object): part is Missing => 'missing' in part;
  return { missing: parts.filter(isMissing).flatMap(({ missing }) => missing) };
}

export function shown(intermediate: Decimal, divisor?: Decimal): DecimalText {
  return formatPrice(
    divisor
      ? roundedQuotient(intermediate, divisor, SHOWN_DECIMALS)
      : intermediate.toDecimalPlaces(SHOWN_DECIMALS),
  );
}

export function inMw(volumeMw: Decimal | number): string {
  return `${typeof volumeMw === 'number' ? volumeMw : volumeMw.toFixed()} MW`;
}
