import DecimalJs from 'decimal.js';

export const MAX_DECIMAL_DIGITS = 40;

/** Precise enough that products of several 40-digit inputs stay exact. */
export const Decimal = DecimalJs.clone({
  precision: 200,
  rounding: DecimalJs.ROUND_HALF_UP,
  toExpNeg: -9e15,
  toExpPos: 9e15,
});
export type Decimal = DecimalJs;

/** A decimal as it is written in JSON, such as `"-12.50"`. */
export type DecimalText = string;

const PLAIN_DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)$/;

/** Reads a decimal string or a JSON number of at most 40 digits. Anything else is `undefined`. */
export function parseDecimal(value: unknown): Decimal | undefined {
  const text =
    typeof value === 'number' && Number.isFinite(value) ? new Decimal(value).toFixed() : value;
  if (typeof text !== 'string' || text.replace(/[+.-]/g, '').length > MAX_DECIMAL_DIGITS) {
    return undefined;
  }
  return PLAIN_DECIMAL.test(text) ? new Decimal(text) : undefined;
}

/** Rounds to 2 decimals, half away from zero. */
export function round(value: Decimal): Decimal {
  return value.toDecimalPlaces(2);
}

/** A price or an amount, rounded first so that nothing is ever shown as `-0.00`. */
export function formatMoney(value: Decimal): DecimalText {
  return round(value).toFixed(2);
}

/** A price with every decimal it came with, and at least two. */
export function formatPrice(value: Decimal): DecimalText {
  return value.toFixed(Math.max(2, value.decimalPlaces()));
}

export function formatEnergy(mwh: Decimal): DecimalText {
  return mwh.toDecimalPlaces(3).toFixed(3);
}

export function sum(values: readonly (Decimal | DecimalText)[]): Decimal {
  return values.reduce<Decimal>((total, value) => total.plus(value), new Decimal(0));
}
