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

const ZERO = new Decimal(0);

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

const SHIFTS: { up: Decimal; down: Decimal }[] = [];

function shiftOf(places: number): { up: Decimal; down: Decimal } {
  return (SHIFTS[places] ??= { up: new Decimal(`1e${places}`), down: new Decimal(`1e-${places}`) });
}

/** Rounds to 2 decimals, half away from zero. */
export function round(value: Decimal): Decimal {
  return value.toDecimalPlaces(2);
}

/**
 * `dividend / divisor` to some decimals, half away from zero. One more decimal decides that, so
 * this spares the 200 digits that `div` works out for a quotient that does not end.
 */
export function roundedQuotient(dividend: Decimal, divisor: Decimal, decimals: number): Decimal {
  const { up, down } = shiftOf(decimals + 1);
  return dividend.times(up).divToInt(divisor).times(down).toDecimalPlaces(decimals);
}

/** A price or an amount, rounded first so that nothing is ever shown as `-0.00`. */
export function formatMoney(value: Decimal): DecimalText {
  return formatPrice(round(value));
}

/** A price with every decimal it came with, and at least two. */
export function formatPrice(value: Decimal): DecimalText {
  if (!value.isFinite()) throw new RangeError(`${value.toString()} is no price or amount`);
  // Given a number of decimals, `toFixed` would first copy the value and round it.
  const [text, decimals] = [value.toFixed(), value.decimalPlaces()];
  return decimals === 0 ? `${text}.00` : decimals === 1 ? `${text}0` : text;
}

const FORMATTED_PRICE = /^(?!-0\.00$)-?(0|[1-9]\d{0,19})\.\d\d(\d{0,9}[1-9])?$/;

/** Whether `formatPrice` would give this text back. True only where it has at most 12 decimals. */
export function isFormattedPrice(value: unknown): value is DecimalText {
  return typeof value === 'string' && FORMATTED_PRICE.test(value);
}

export function formatEnergy(mwh: Decimal): DecimalText {
  return mwh.toDecimalPlaces(3).toFixed(3);
}

export function sum(values: readonly (Decimal | DecimalText)[]): Decimal {
  return values.reduce<Decimal>((total, value) => total.plus(value), ZERO);
}
