const RADIX = 256;

/**
 * Sorts all the positions of a column by its whole numbers, and keeps the order of equals. No two
 * numbers may differ by more than is exact. It is several times faster than a comparing sort.
 */
export function sortedBy(positions: Int32Array, keys: Float64Array): Int32Array {
  let [least, most] = [Infinity, -Infinity];
  for (let index = 0; index < keys.length; index += 1) {
    least = Math.min(least, keys[index] ?? 0);
    most = Math.max(most, keys[index] ?? 0);
  }
  let sorted = positions;
  for (let unit = 1; unit <= most - least; unit *= RADIX)
    sorted = byDigit(sorted, keys, least, unit);
  return sorted;
}

function byDigit(
  positions: Int32Array,
  keys: Float64Array,
  least: number,
  unit: number,
): Int32Array {
  const digits = new Uint8Array(keys.length);
  const starts = new Int32Array(RADIX + 1);
  for (let index = 0; index < keys.length; index += 1) {
    const digit = (((keys[index] ?? 0) - least) / unit) & (RADIX - 1);
    digits[index] = digit;
    starts[digit + 1] = (starts[digit + 1] ?? 0) + 1;
  }
  for (let digit = 1; digit < RADIX; digit += 1) {
    starts[digit] = (starts[digit] ?? 0) + (starts[digit - 1] ?? 0);
  }
  const sorted = new Int32Array(positions.length);
  for (let index = 0; index < positions.length; index += 1) {
    const position = positions[index] ?? 0;
    const digit = digits[position] ?? 0;
    sorted[starts[digit] ?? 0] = position;
    starts[digit] = (starts[digit] ?? 0) + 1;
  }
  return sorted;
}
