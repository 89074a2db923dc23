import { curtail, type CurtailmentCase, type CurtailmentResult } from '#clearing';
import { cetDaysOf, isBefore, overlapOf } from '#domain';
import type { CurtailmentReason, FlowDirection, Instant, Interval } from '#domain';
import type { Book } from '../book/book';
import { joinSpans, spanOf, withInterval } from '../ledger/movement';
import type { Timetable } from '../terms/timetable';
import { shortagesIn } from './shortage';

export const CURTAILMENT_STAGES = ['before-gate', 'before-firmness', 'after-firmness'] as const;
export type CurtailmentStage = (typeof CURTAILMENT_STAGES)[number];

/** On operational grounds, the stage gives the reason. */
export const CURTAILMENT_GROUNDS = ['operational', 'force-majeure'] as const;
export type CurtailmentGround = (typeof CURTAILMENT_GROUNDS)[number];

export const RULE_OF: Record<CurtailmentStage, { clause: string; reason: CurtailmentReason }> = {
  'before-gate': { clause: '8.2', reason: 'security' },
  'before-firmness': { clause: '8.3', reason: 'security' },
  'after-firmness': { clause: '11.1', reason: 'emergency' },
};

export interface PlannedCut extends Interval {
  direction: FlowDirection;
  stage: CurtailmentStage;
  reason: CurtailmentReason;
  case: CurtailmentCase;
  result: CurtailmentResult;
}

function stageOf(
  { gates: [longTerm], firmnessDeadline }: Timetable,
  now: Instant,
): CurtailmentStage {
  if (isBefore(now, longTerm.closesAt)) return 'before-gate';
  return isBefore(now, firmnessDeadline) ? 'before-firmness' : 'after-firmness';
}

/** What a curtailment would do now, in order of direction and time. */
export function planCuts(
  { ledger, capability, terms, now }: Book,
  scope: Interval & { direction?: FlowDirection; ground?: CurtailmentGround },
): PlannedCut[] {
  const wanted = capability.filter(({ direction }) => (scope.direction ?? direction) === direction);
  const staged = shortagesIn(ledger, wanted, spanOf(scope)).flatMap((shortage) => {
    const when = withInterval(shortage);
    return cetDaysOf(when).flatMap((day) => {
      const timetable = terms.timetableOf(day);
      const [part, stage] = [overlapOf(when, timetable), stageOf(timetable, now)];
      const reason = scope.ground === 'force-majeure' ? scope.ground : RULE_OF[stage].reason;
      return part ? { ...shortage, ...spanOf(part), stage, reason } : [];
    });
  });
  return joinSpans(staged).map((each) => ({ ...withInterval(each), result: curtail(each.case) }));
}
