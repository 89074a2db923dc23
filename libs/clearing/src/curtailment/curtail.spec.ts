import fc from 'fast-check';
import { parseCurtailmentCase } from './case';
import { curtail } from './curtail';

const cut = (given) => curtail(parseCurtailmentCase({ kind: 'curtailment', ...given }));
const NOTHING = { openMw: 0, lapsedMw: 0, nominatedMw: 0, oppositeNominatedMw: 0 };

/** The judge: takes a MW at a time until each holding has given up its share. */
function cutNaively({ capabilityMw, holders }) {
  const netOf = (holder) => Math.max(0, holder.nominatedMw - holder.oppositeNominatedMw);
  const over = (mwOf) => holders.reduce((mw, holder) => mw + mwOf(holder), 0);
  const flowMw = over((each) => each.openMw + each.nominatedMw - each.oppositeNominatedMw);
  const shortageMw = Math.max(0, flowMw - capabilityMw);
  const baseMw = over((holder) => holder.openMw + netOf(holder));
  const shareOf = (heldMw) => {
    let mw = 0;
    while (mw * baseMw < heldMw * shortageMw) mw += 1;
    return mw;
  };
  return {
    shortageMw,
    holders: holders.map((holder) => ({
      participant: holder.participant,
      openCutMw: shareOf(holder.openMw),
      lapsedCutMw: shareOf(holder.lapsedMw),
      nominatedCutMw: shareOf(netOf(holder)),
    })),
  };
}

const mw = fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 300 }));
const cases = fc.record({
  capabilityMw: fc.integer({ min: 0, max: 1200 }).map((halves) => halves / 2),
  holders: fc
    .array(fc.record({ openMw: mw, lapsedMw: mw, nominatedMw: mw, oppositeNominatedMw: mw }), {
      maxLength: 6,
    })
    .map((holders) => holders.map((holder, n) => ({ participant: `P${n}`, ...holder }))),
});

it('agrees with counting, and leaves no shortage behind', () => {
  let shortages = 0;
  fc.assert(
    fc.property(cases, (given) => {
      const { working, ...result } = cut(given);
      expect(result).toEqual(cutNaively(given));
      const holders = given.holders.map((holder, n) => ({
        ...holder,
        openMw: holder.openMw - result.holders[n].openCutMw,
        lapsedMw: holder.lapsedMw - result.holders[n].lapsedCutMw,
        nominatedMw: holder.nominatedMw - result.holders[n].nominatedCutMw,
      }));
      // The parser would refuse a holding that was cut below zero.
      expect(cut({ ...given, holders }).shortageMw).toBe(0);
      if (working.demandMw > given.capabilityMw) shortages += 1;
    }),
    { seed: 7, numRuns: 600 },
  );
  expect(shortages).toBeGreaterThan(100);
});

it('does not round a third of 300 MW up to 101', () => {
  const holders = [{ participant: 'ASH', ...NOTHING, openMw: 300 }];
  expect(cut({ capabilityMw: 200, holders }).holders[0].openCutMw).toBe(100);
});

it('refuses a holder that is listed twice, as its nominations would not net', () => {
  const holders = Array(2).fill({ participant: 'ASH', ...NOTHING });
  expect(() => cut({ capabilityMw: 0, holders })).toThrow('holders[1].participant is used twice');
});
