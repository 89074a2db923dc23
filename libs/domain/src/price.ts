import { Decimal, parseDecimal, type DecimalText } from './decimal';

/** Keeps whole pence, and the difference between two prices, exact in a JavaScript number. */
const PRICE_BOUND = new Decimal('1e12');

/** What most senders write, which is already in the form that is kept. */
const IN_PENCE = /^-?[1-9]\d{0,11}\.\d\d$/;

export const BID_PRICE_FORMAT =
  'must be a decimal with at most 2 decimals and 12 whole digits, such as "121.50"';

/** Reads a price in whole pence, and gives it with exactly two decimals. */
export function parseBidPrice(value: unknown): DecimalText | undefined {
  if (typeof value === 'string' && IN_PENCE.test(value)) return value;
  const price = parseDecimal(value);
  if (!price || price.decimalPlaces() > 2 || price.abs().gte(PRICE_BOUND)) return undefined;
  return price.toFixed(2);
}

/** Whole pence of a price that `parseBidPrice` gave. */
export function penceOf(price: DecimalText): number {
  return Number(price.replace('.', ''));
}
