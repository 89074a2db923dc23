import assert from 'node:assert/strict';
import { Decimal, sum } from '#domain';
import type { NtcStage, NtcTerms } from './case';
import type { CapacityType, Cut } from './result';

export type ExactCut = Record<keyof Cut, Decimal>;

/**
 * A part of the ruler, in MW. It is empty unless `to` lies above `from`. Its ends are only ever
 * compared, which numbers do exactly. Lengths are decimals.
 */
interface Span {
  from: number;
  to: number;
}

const NO_CUT: ExactCut = { restrictedMw: new Decimal(0), nesoMw: new Decimal(0) };

function above(level: number, { from, to }: Span): Span {
  return { from: Math.max(level, from), to };
}

function below(level: number, { from, to }: Span): Span {
  return { from, to: Math.min(level, to) };
}

function hasLength({ from, to }: Span): boolean {
  return to > from;
}

function without(span: Span, holes: readonly Span[]): Span[] {
  return holes.reduce(
    (parts, hole) =>
      parts.flatMap((part) => [below(hole.from, part), above(hole.to, part)]).filter(hasLength),
    [span].filter(hasLength),
  );
}

function lengthAbove(level: number, spans: readonly Span[]): Decimal {
  const parts = spans.map((span) => above(level, span)).filter(hasLength);
  // Whole MW are the usual case, and add up exactly as numbers.
  return parts.every(({ from, to }) => Number.isInteger(from) && Number.isInteger(to))
    ? new Decimal(parts.reduce((mw, { from, to }) => mw + to - from, 0))
    : sum(parts.map(({ from, to }) => new Decimal(to).minus(from)));
}

/** Principle F. What both cut lies above the higher limit. */
function cutOf(newlyCut: readonly Span[], neso: number, remote: number): ExactCut {
  if (!newlyCut.some(hasLength)) return NO_CUT;
  const restrictedMw = lengthAbove(0, newlyCut);
  const sharedMw = lengthAbove(Math.max(neso, remote), newlyCut);
  const cutByNeso = lengthAbove(neso, newlyCut);
  const nesoMw = sharedMw.isZero() ? cutByNeso : cutByNeso.minus(sharedMw.div(2));
  assert(!nesoMw.isNeg() && nesoMw.lte(restrictedMw), "NESO's share is not a part of the cut");
  return { restrictedMw, nesoMw };
}

/**
 * Step A. The link is a ruler from 0 up to its capability or TEC (principles D and E), allocated
 * from the bottom, and a limit cuts what lies above it.
 */
export function exactPictureOf(
  terms: NtcTerms,
  stages: readonly NtcStage[],
): Record<CapacityType, ExactCut>[] {
  // Not always one span: an outage at one stage can leave a gap that no limit has cut.
  let stillCut: Span[] = [];
  return stages.map(({ capabilityMw, tecMw, nesoLimitMw, remoteLimitMw, allocatedMw }) => {
    const ruler = { from: 0, to: Math.min(capabilityMw, tecMw ?? capabilityMw) };
    const [neso, remote] = [nesoLimitMw ?? Infinity, remoteLimitMw ?? Infinity];
    const limit = Math.min(neso, remote);
    const newlyCut = without(above(limit, ruler), stillCut);
    if (terms.paidOnceAcrossStages ?? true) {
      // What lies below this stage's limit is released, so a later cut of it is a new reduction.
      stillCut = [...stillCut.map((span) => above(limit, span)).filter(hasLength), ...newlyCut];
    }
    const cutOn = (side: typeof above): ExactCut =>
      cutOf(
        newlyCut.map((span) => side(allocatedMw, span)),
        neso,
        remote,
      );
    return { allocated: cutOn(below), unallocated: cutOn(above) };
  });
}

export function inNumbers({ restrictedMw, nesoMw }: ExactCut): Cut {
  return { restrictedMw: restrictedMw.toNumber(), nesoMw: nesoMw.toNumber() };
}

/** What each stage newly cuts of each type of capacity, and NESO's share of it. */
export function pictureOf(
  terms: NtcTerms,
  stages: readonly NtcStage[],
): Record<CapacityType, Cut>[] {
  return exactPictureOf(terms, stages).map(({ allocated, unallocated }) => ({
    allocated: inNumbers(allocated),
    unallocated: inNumbers(unallocated),
  }));
}
