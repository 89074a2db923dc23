import { Entity, In, type EntityManager } from 'typeorm';
import { groupBy, msOf, type FlowDirection, type Interval, type Timeframe } from '#domain';
import { givenOf, Stored, StoredPosition, type Stamp } from '#platform';
import type { GateSpan, Wishes } from '../gates/closing';
import { spanOf } from '../ledger/movement';
import type { Gate } from '../terms/timetable';

/** One version of all that a holder nominates at a gate. The highest stands. */
@Entity({ schema: 'acp', name: 'rights_nominations' })
export class NominationSetRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') interconnector!: string;
  @Stored('text') participant!: string;
  @Stored('date') day!: string;
  @Stored('text') gate!: string;
  @Stored('integer') version!: number;
  @Stored('jsonb') nominations!: (Interval & { direction: FlowDirection; volumeMw: number })[];
  @Stored('jsonb') made!: Stamp;
}

/** Used at each gate at which the holder has nominated nothing itself. */
@Entity({ schema: 'acp', name: 'standing_nominations' })
export class StandingRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') interconnector!: string;
  @Stored('text') participant!: string;
  @Stored('text') direction!: FlowDirection;
  @Stored('text') timeframe!: Timeframe;
  @Stored('integer') percent!: number;
  @Stored('integer', { nullable: true }) maxMw!: number | null;
  @Stored('jsonb') made!: Stamp;
}

export function gateSpanOf(gate: Gate): GateSpan {
  return { ...spanOf(gate), timeframe: gate.timeframe, reference: `${gate.day} ${gate.gate}` };
}

/** Reads what holders want at the gates of some days, and gives it gate by gate. */
export async function loadWishes(
  manager: EntityManager,
  interconnector: string,
  days: readonly string[],
  participant?: string,
): Promise<(gate: Gate) => Wishes> {
  const whose = givenOf({ interconnector, participant });
  const standing = await manager.findBy(StandingRecord, whose);
  const versions = await manager.find(NominationSetRecord, {
    where: { ...whose, day: In(days) },
    order: { version: 'ASC' },
  });
  const byGate = groupBy(versions, ({ day, gate }) => `${day} ${gate}`);
  return ({ day, gate, timeframe }) => ({
    sets: (byGate.get(`${day} ${gate}`) ?? []).map((set) => ({
      holder: set.participant,
      madeAt: msOf(set.made.at),
      lines: set.nominations.map((line) => ({ ...line, ...spanOf(line) })),
    })),
    standing: standing
      .filter((rule) => rule.timeframe === timeframe)
      .map((rule) => ({ ...rule, holder: rule.participant, madeAt: msOf(rule.made.at) })),
  });
}
