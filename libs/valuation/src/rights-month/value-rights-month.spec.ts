import fc from 'fast-check';
import { parseRightsMonthCase } from './case';
import { valueRightsMonth } from './value-rights-month';

const HEADING = {
  ...{ kind: 'rights-month', sendingLoss: '0.01', receivingLoss: '0.02' },
  ...{ congestionIncome: '100000', returnPayments: '0' },
};
const value = (changes) => valueRightsMonth(parseRightsMonthCase({ ...HEADING, ...changes }));
const HOUR = { participant: 'ASH', volumeMw: 1, minutes: 60 };

// The spread is 100 × 0.98 - 50 × 1.01 = 47.50.
// prettier-ignore
it.each([
  // reason         spread   explicit none
  ['unnominated',   '47.50', '7.00',  '3.00'],
  ['security',      '47.50', '7.00',  '3.00'],
  ['emergency',     '47.50', '3.00',  '3.00'],
  ['force-majeure', '3.00',  '3.00',  '3.00'],
])('pays %s by the basis of the day', (reason, ...amounts) => {
  const prices = { fromPrice: '50', toPrice: '100', explicitPrice: '7', originalPrice: '3' };
  const claims = ['spread', 'explicit', 'none'].map((basis) => ({ ...HOUR, reason, basis, ...prices }));
  expect(value({ claims }).claims.map(({ amount }) => amount)).toEqual(amounts);
});

it.each([
  ['spread', { toPrice: '1' }, 'fromPrice'],
  ['explicit', { explicitPrice: null, originalPrice: '1' }, 'explicitPrice'],
  ['none', { explicitPrice: '1' }, 'originalPrice'],
])('names the price that a claim on the basis %s lacks', (basis, prices, name) => {
  expect(() => value({ claims: [{ ...HOUR, reason: 'security', basis, ...prices }] })).toThrow(
    expect.objectContaining({ code: 'missing-input', message: expect.stringContaining(name) }),
  );
});

it('divides last, so that a third of 1.5 cents is seen as half a cent', () => {
  const claim = {
    ...HOUR,
    reason: 'emergency',
    basis: 'none',
    originalPrice: '0.015',
    minutes: 20,
  };
  expect(value({ claims: [claim] }).claims[0].amount).toBe('0.01');
});

/** The judge, in whole cents. Prices are whole euros, and the losses 1% and 2%. */
function valueNaively({ congestionIncome, returnPayments, claims }) {
  const uncapped = claims.map(({ reason, basis, volumeMw, minutes, ...prices }) => {
    let cents = 100 * prices.originalPrice;
    if (reason !== 'force-majeure' && basis === 'spread') {
      cents = Math.max(0, 98 * prices.toPrice - 101 * prices.fromPrice);
    } else if (basis === 'explicit' && (reason === 'unnominated' || reason === 'security')) {
      cents = 100 * prices.explicitPrice;
    }
    return (BigInt(cents * volumeMw * minutes) + 30n) / 60n;
  });
  const isCapped = (n) => claims[n].reason === 'security';
  const sumOf = (wanted) =>
    uncapped.reduce((all, c, n) => (isCapped(n) === wanted ? all + c : all), 0n);
  const left = 100n * BigInt(congestionIncome - returnPayments) - sumOf(false);
  const [cap, asked] = [left > 0n ? left : 0n, sumOf(true)];
  const text = (cents) => `${cents / 100n}.${String(cents % 100n).padStart(2, '0')}`;
  return {
    cap: text(cap),
    claims: uncapped.map((cents, n) => ({
      uncapped: text(cents),
      amount: text(isCapped(n) && asked > cap ? (cents * cap) / asked : cents),
    })),
  };
}

const between = (min, max) => fc.integer({ min, max });
const months = fc.record({
  congestionIncome: between(0, 20_000),
  returnPayments: between(0, 2000),
  claims: fc.array(
    fc.record({
      participant: fc.constantFrom('ASH', 'BIRCH', 'CEDAR'),
      reason: fc.constantFrom('unnominated', 'security', 'security', 'emergency', 'force-majeure'),
      basis: fc.constantFrom('spread', 'explicit', 'none'),
      ...{ volumeMw: between(0, 300), minutes: between(1, 60) },
      ...{ fromPrice: between(-50, 150), toPrice: between(-50, 150) },
      ...{ explicitPrice: between(0, 30), originalPrice: between(0, 30) },
    }),
    { maxLength: 12 },
  ),
});

it('agrees with arithmetic in whole cents, whether or not the cap is reached', () => {
  const seen = new Set();
  fc.assert(
    fc.property(months, (month) => {
      const result = value(month);
      expect(result).toMatchObject(valueNaively(month));
      seen.add(`${result.working.isCapReached} ${result.cap === '0.00'}`);
    }),
    { seed: 59, numRuns: 500 },
  );
  expect(seen.size).toBe(4);
});

it("gives a holder the same amounts from its own claims and two sums of the others'", () => {
  fc.assert(
    fc.property(months, (month) => {
      const isOwn = ({ participant }) => participant === 'ASH';
      const others = month.claims.filter((claim) => !isOwn(claim));
      const { capped, notCapped } = value({ ...month, claims: others }).working;
      const claims = month.claims.filter(isOwn);
      const whole = valueNaively(month);
      expect(value({ ...month, claims, otherClaims: { capped, notCapped } })).toMatchObject({
        cap: whole.cap,
        claims: whole.claims.filter((_, n) => isOwn(month.claims[n])),
      });
    }),
    { seed: 60, numRuns: 200 },
  );
});
