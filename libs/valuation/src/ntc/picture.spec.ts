import fc from 'fast-check';
import type { NtcStage, NtcTerms } from './case';
import { pictureOf } from './picture';

const TERMS: NtcTerms = {
  regime: 'explicit',
  sendingLoss: '0',
  receivingLoss: '0',
  imbalanceSign: 'position',
};

function at(capabilityMw, allocatedMw, nesoLimitMw, remoteLimitMw = null, tecMw?): NtcStage {
  return { stage: 'intraday', capabilityMw, allocatedMw, nesoLimitMw, remoteLimitMw, tecMw };
}

// Stages are (capability, allocated, NESO's limit, remote limit, TEC). The last stage's cuts are
// [restricted, NESO's].
// prettier-ignore
it.each([
  // rule                                        stages                                                        allocated   unallocated
  ['a limit cuts unallocated capacity first',    [at(1000, 600, 500)],                                         [100, 100], [400, 400]],
  ['a limit of 0 is a limit',                    [at(1000, 0, 0)],                                             [0, 0],     [1000, 1000]],
  ['each type is shared on its own',             [at(1000, 600, 500, 550)],                                    [100, 75],  [400, 200]],
  ["the remote operator's cut is not NESO's",    [at(1000, 0, null, 700)],                                     [0, 0],     [300, 0]],
  ['a TEC reduction is not paid for',            [at(1000, 0, 500, null, 800)],                                [0, 0],     [300, 300]],
  ['nor is what was sold beyond an outage',      [at(600, 900, 500)],                                          [100, 100], [0, 0]],
  ['a flow the other way adds no ruler',         [at(1000, -400, 0)],                                          [0, 0],     [1000, 1000]],
  ['fractions stay exact',                       [at(1000.3, 0, 1000.1, 1000.2)],                              [0, 0],     [0.2, 0.15]],
  ['a cut is paid once',                         [at(1000, 0, 800), at(1000, 0, 700)],                         [0, 0],     [100, 100]],
  ['whoever made it first',                      [at(1000, 0, null, 800), at(1000, 0, 800)],                   [0, 0],     [0, 0]],
  ['a part released is cut anew',                [at(1000, 0, 700), at(1000, 0, 900), at(1000, 0, 700)],       [0, 0],     [200, 200]],
  ['an outage in between releases nothing',      [at(1000, 0, 800), at(500, 0, 800), at(1000, 0, 800)],        [0, 0],     [0, 0]],
  ['what an outage hid has not been cut',        [at(1000, 0, 800), at(500, 0, 400), at(1000, 600, 400)],      [100, 100], [200, 200]],
])('%s', (_, stages, allocated, unallocated) => {
  const cut = ([restrictedMw, nesoMw]: number[]) => ({ restrictedMw, nesoMw });
  expect(pictureOf(TERMS, stages).at(-1)).toEqual({ allocated: cut(allocated), unallocated: cut(unallocated) });
});

describe('any stages', () => {
  const mw = fc.integer({ min: 0, max: 20 });
  const limit = fc.option(mw, { freq: 4 });
  const stage = fc.tuple(mw, fc.integer({ min: -5, max: 22 }), limit, limit, limit);
  const stages = fc.array(
    stage.map((values) => at(...values)),
    { minLength: 1, maxLength: 6 },
  );

  /** Asks of each MW in turn, by its middle, what the rule asks. */
  function naivePicture(all: NtcStage[], isPaidOnce: boolean) {
    const isOver = (limitMw: number | null, x: number) => limitMw !== null && limitMw < x;
    const isLimited = (s: NtcStage, x) => isOver(s.nesoLimitMw, x) || isOver(s.remoteLimitMw, x);
    const isCut = (s: NtcStage, x) => isLimited(s, x) && x < s.capabilityMw && !isOver(s.tecMw, x);
    return all.map((s, now) => {
      const none = { restrictedMw: 0, nesoMw: 0 };
      const picture = { allocated: { ...none }, unallocated: { ...none } };
      for (let x = 0.5; x < 20; x += 1) {
        const wasCut = all
          .slice(0, now)
          .some((e, n) => isCut(e, x) && all.slice(n + 1, now).every((b) => isLimited(b, x)));
        if (!isCut(s, x) || (isPaidOnce && wasCut)) continue;
        const cut = x < s.allocatedMw ? picture.allocated : picture.unallocated;
        cut.restrictedMw += 1;
        if (isOver(s.nesoLimitMw, x)) cut.nesoMw += isOver(s.remoteLimitMw, x) ? 0.5 : 1;
      }
      return picture;
    });
  }

  it('agree with a ruler walked MW by MW', () => {
    const property = fc.property(stages, fc.boolean(), (all, paidOnceAcrossStages) => {
      expect(pictureOf({ ...TERMS, paidOnceAcrossStages }, all)).toEqual(
        naivePicture(all, paidOnceAcrossStages),
      );
    });
    fc.assert(property, { seed: 11, numRuns: 3000 });
  });

  it('give the two operators shares that sum to the whole', () => {
    const property = fc.property(stages, (all) => {
      const cutsOf = (given: NtcStage[]) => pictureOf(TERMS, given).flatMap(Object.values);
      const theirs = cutsOf(
        all.map((s) => ({ ...s, nesoLimitMw: s.remoteLimitMw, remoteLimitMw: s.nesoLimitMw })),
      );
      cutsOf(all).forEach(({ restrictedMw, nesoMw }, n) => {
        expect(nesoMw + theirs[n].nesoMw).toBe(restrictedMw);
      });
    });
    fc.assert(property, { seed: 12, numRuns: 500 });
  });

  it('cut nothing more when the last one is repeated', () => {
    const property = fc.property(stages, (all) => {
      const { allocated, unallocated } = pictureOf(TERMS, [...all, all.at(-1)]).at(-1);
      expect(allocated.restrictedMw + unallocated.restrictedMw).toBe(0);
    });
    fc.assert(property, { seed: 13, numRuns: 500 });
  });
});
