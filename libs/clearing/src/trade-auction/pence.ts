import { penceOf, type DecimalText } from '#domain';

/** The sum of price times volume. It stays in a number for as long as that is exact. */
export function hourlyPenceOf(trades: readonly { price: DecimalText; volumeMw: number }[]): bigint {
  let [large, small] = [0n, 0];
  for (const { price, volumeMw } of trades) {
    const pence = penceOf(price);
    if (Math.abs(small) + Math.abs(pence * volumeMw) <= Number.MAX_SAFE_INTEGER)
      small += pence * volumeMw;
    else large += BigInt(pence) * BigInt(volumeMw);
  }
  return large + BigInt(small);
}
