import type { DecimalText } from '#domain';

const ZERO = '0'.charCodeAt(0);

/** What `penceOf` gives, without making a string for each of 100,000 bids. */
export function readPence(price: DecimalText): number {
  let pence = 0;
  for (let index = 0; index < price.length; index += 1) {
    // The sign and the point come before the digits in ASCII.
    const digit = price.charCodeAt(index) - ZERO;
    if (digit >= 0) pence = 10 * pence + digit;
  }
  return price[0] === '-' ? -pence : pence;
}

/** The sum of price times volume. It stays in a number for as long as that is exact. */
export function hourlyPenceOf(trades: readonly { price: DecimalText; volumeMw: number }[]): bigint {
  let [large, small] = [0n, 0];
  for (const { price, volumeMw } of trades) {
    const pence = readPence(price);
    if (Math.abs(small) + Math.abs(pence * volumeMw) <= Number.MAX_SAFE_INTEGER)
      small += pence * volumeMw;
    else large += BigInt(pence) * BigInt(volumeMw);
  }
  return large + BigInt(small);
}
