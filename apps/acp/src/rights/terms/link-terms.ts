import assert from 'node:assert/strict';
import { Entity, type EntityManager } from 'typeorm';
import { cetDaysOf, isBefore, MINUTE_MS, msOf, overlapOf, pathOf } from '#domain';
import type { Fault, Interval, Timeframe } from '#domain';
import { linkFactsOf, Stored, type LinkFacts, type Stamp } from '#platform';
import { cetDayOf } from './cet-days';
import { DEFAULT_TERMS, timetableOf, timeUnitsOf } from './timetable';
import type { Gate, Terms, Timetable } from './timetable';

/** What holds for a link from a CET day, until its next terms. */
@Entity({ schema: 'acp', name: 'capacity_terms' })
export class TermsRecord {
  @Stored('text', { primary: true }) interconnector!: string;
  @Stored('date', { primary: true }) validFrom!: string;
  @Stored('jsonb') terms!: Terms;
  @Stored('jsonb') saved!: Stamp;
}

/** A link's terms and facts through time. Both lists are oldest first. */
export class LinkTerms {
  private readonly timetables = new Map<string, Timetable>();

  constructor(
    readonly saved: readonly Pick<TermsRecord, 'validFrom' | 'terms'>[],
    readonly facts: readonly LinkFacts[],
  ) {}

  factsOn(day: string): LinkFacts | null {
    return this.facts.findLast(({ validFrom }) => validFrom <= day) ?? null;
  }

  on(day: string): Terms {
    const saved = this.saved.findLast(({ validFrom }) => validFrom <= day);
    if (saved) return saved.terms;
    const isCoupled = this.factsOn(day)?.regime === 'implicit';
    return { ...DEFAULT_TERMS, priceBasis: isCoupled ? 'spread' : 'explicit' };
  }

  timetableOf(day: string): Timetable {
    const timetable = this.timetables.get(day) ?? timetableOf(this.on(day), day);
    this.timetables.set(day, timetable);
    return timetable;
  }

  /** The gate at which the first of some rights are nominated. */
  firstGateOf(timeframe: Timeframe, { start }: Pick<Interval, 'start'>): Gate {
    const { gates } = this.timetableOf(cetDayOf(start));
    const gate = gates.find((each) => each.timeframe === timeframe && isBefore(start, each.end));
    assert(gate, `No ${timeframe} gate covers ${start}`);
    return gate;
  }

  /** Every time unit that an interval touches. */
  timeUnitsIn(interval: Interval): Interval[] {
    return cetDaysOf(interval)
      .map((day) => this.timetableOf(day))
      .flatMap((day) => timeUnitsOf(day, day.timeUnitMinutes))
      .filter((unit) => overlapOf(unit, interval));
  }

  timeUnitFaults(interval: Partial<Interval>, at = ''): Fault[] {
    return (['start', 'end'] as const).flatMap((name) => {
      const instant = interval[name];
      if (instant === undefined) return [];
      const minutes = this.on(cetDayOf(instant)).timeUnitMinutes;
      if (msOf(instant) % (minutes * MINUTE_MS) === 0) return [];
      const message = `must be on the link's time unit of ${minutes} minutes`;
      return { path: pathOf(at, name), code: 'not-on-time-unit', message };
    });
  }
}

export async function loadTerms(
  manager: EntityManager,
  interconnector: string,
): Promise<LinkTerms> {
  const order = { validFrom: 'ASC' } as const;
  const saved = await manager.find(TermsRecord, { where: { interconnector }, order });
  return new LinkTerms(saved, await linkFactsOf(manager, interconnector));
}
