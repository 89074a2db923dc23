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

const ZERO = '0'.charCodeAt(0);

/** Whole pence of a price that `parseBidPrice` gave, without making a string for each of many bids. */
export function penceOf(price: DecimalText): number {
  let pence = 0;
  for (let index = 0; index < price.length; index += 1) {
    // The sign and the point come before the digits in ASCII.
    const digit = price.charCodeAt(index) - ZERO;
    if (digit >= 0) pence = 10 * pence + digit;
  }
  return price[0] === '-' ? -pence : pence;
}
