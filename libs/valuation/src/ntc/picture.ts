import assert from 'node:assert/strict';
import { Decimal, sum } from '#domain';
import type { NtcStage, NtcTerms } from './case';
import type { CapacityType, Cut } from './result';

export type ExactCut = Record<keyof Cut, Decimal>;

/** A part of the ruler, in MW. It is empty unless `to` lies above `from`. */
interface Span {
  from: Decimal;
  to: Decimal;
}

const ZERO = new Decimal(0);
const NO_LIMIT = new Decimal(Infinity);

function limitOf(limitMw: number | null): Decimal {
  return limitMw === null ? NO_LIMIT : new Decimal(limitMw);
}

function above(level: Decimal, { from, to }: Span): Span {
  return { from: level.gt(from) ? level : from, to };
}

function below(level: Decimal, { from, to }: Span): Span {
  return { from, to: level.lt(to) ? level : to };
}

function hasLength({ from, to }: Span): boolean {
  return to.gt(from);
}

function without(span: Span, holes: readonly Span[]): Span[] {
  return holes.reduce(
    (parts, hole) =>
      parts.flatMap((part) => [below(hole.from, part), above(hole.to, part)]).filter(hasLength),
    [span].filter(hasLength),
  );
}

function lengthAbove(level: Decimal, spans: readonly Span[]): Decimal {
  const parts = spans.map((span) => above(level, span)).filter(hasLength);
  return sum(parts.map(({ from, to }) => to.minus(from)));
}

/** Principle F. What both cut lies above the higher limit. */
function cutOf(newlyCut: readonly Span[], neso: Decimal, remote: Decimal): ExactCut {
  const restrictedMw = lengthAbove(ZERO, newlyCut);
  const sharedMw = lengthAbove(Decimal.max(neso, remote), newlyCut);
  const nesoMw = lengthAbove(neso, newlyCut).minus(sharedMw.div(2));
  assert(nesoMw.gte(0) && nesoMw.lte(restrictedMw), "NESO's share is not a part of the cut");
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
    const ruler = { from: ZERO, to: Decimal.min(capabilityMw, tecMw ?? capabilityMw) };
    const [neso, remote] = [limitOf(nesoLimitMw), limitOf(remoteLimitMw)];
    const [limit, allocated] = [Decimal.min(neso, remote), new Decimal(allocatedMw)];
    const newlyCut = without(above(limit, ruler), stillCut);
    if (terms.paidOnceAcrossStages ?? true) {
      // What lies below this stage's limit is released, so a later cut of it is a new reduction.
      stillCut = [...stillCut.map((span) => above(limit, span)).filter(hasLength), ...newlyCut];
    }
    const cutOn = (side: typeof above): ExactCut =>
      cutOf(
        newlyCut.map((span) => side(allocated, span)),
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
