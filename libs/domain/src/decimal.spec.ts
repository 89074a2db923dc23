import fc from 'fast-check';
import { Decimal, formatPrice, isFormattedPrice, roundedQuotient } from './decimal';

const decimals = fc
  .tuple(fc.bigInt(-(10n ** 25n), 10n ** 25n), fc.nat(14))
  .map(([digits, places]) => new Decimal(`${digits}e-${places}`));
const options = { seed: 9, numRuns: 2000 };

it.each([
  ['1', '200', '0.01'],
  ['-1', '200', '-0.01'],
  ['1', '200.0000001', '0.00'],
  ['-1', '300', '0.00'],
  ['2', '-3', '-0.67'],
])('rounds %s / %s to %s', (dividend, divisor, expected) => {
  expect(formatPrice(roundedQuotient(new Decimal(dividend), new Decimal(divisor), 2))).toBe(
    expected,
  );
});

it('rounds a quotient as a full division would', () => {
  const divisors = decimals.filter((value) => !value.isZero());
  const property = fc.property(decimals, divisors, fc.nat(8), (a, b, places) =>
    roundedQuotient(a, b, places).eq(a.div(b).toDecimalPlaces(places)),
  );
  fc.assert(property, options);
});

it('takes for formatted only what formatting would leave alone', () => {
  const texts = fc.stringMatching(/^[+-]?[01]{0,3}\.?[01]{0,4}$/);
  const property = fc.property(
    texts,
    (text) => !isFormattedPrice(text) || formatPrice(new Decimal(text)) === text,
  );
  fc.assert(property, options);
  expect(['-0.00', '-0.01', '1.100', '01.10'].filter(isFormattedPrice)).toEqual(['-0.01']);
});
