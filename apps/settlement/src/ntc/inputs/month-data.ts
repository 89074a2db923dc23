import type { EntityManager } from 'typeorm';
import { DAY_MS, instantAtCet, instantOf, intervalOfMonth, msOf } from '#domain';
import type { CetTime, Instant, Interval } from '#domain';
import { HISTORY_DAYS } from '#valuation';
import type { TermsInForce } from '../../agreements/terms-in-force';
import type { SparseSource } from '../../declarations/declaration.dto';
import { loadDeclared, type Declared } from '../../declarations/declaration.entity';
import { loadVersions, type StoredVersion } from '../../market-data/market-store';
import { MonthMarket } from '../../market-data/month-market';
import { STORED_KINDS, type StoredKind } from '../../market-data/series';
import type { Version } from '../../market-data/timeline';
import { loadRecorded, type Recorded } from './recorded';

/** Everything stored that bears on one link's month. */
export class MonthData extends MonthMarket<TermsInForce> {
  private readonly instants = new Map<string, Instant | undefined>();

  private constructor(
    terms: TermsInForce,
    readonly declared: Declared,
    readonly recorded: Recorded,
    imported: readonly StoredVersion<StoredKind>[],
  ) {
    super(terms, [...recorded.versions, ...imported]);
  }

  static async load(manager: EntityManager, terms: TermsInForce, now: Instant): Promise<MonthData> {
    const month = intervalOfMonth(terms.month);
    // Method 4b looks before the month, and at agreed days after it.
    const start = instantOf(msOf(month.start) - (HISTORY_DAYS + 1) * DAY_MS);
    const declared = await loadDeclared(manager, terms.interconnector, { ...month, start });
    const subjects = [terms.interconnector, 'GB', terms.sources.remoteZone];
    const kinds = STORED_KINDS.filter((kind) => kind !== 'capacity-results');
    const inMonth = await loadVersions(manager, { kinds, subjects, ...month });
    const agreedMs = declared['agreed-days'].flatMap(({ days }) => days.map(Date.parse));
    const around = { start, end: instantOf(Math.max(msOf(month.end), ...agreedMs) + DAY_MS) };
    const results = await loadVersions(manager, {
      kinds: ['capacity-results'],
      subjects,
      ...around,
    });
    const recorded = await loadRecorded(manager, terms, around, now);
    return new MonthData(terms, declared, recorded, [...inMonth, ...results]);
  }

  /** The days for which the platform's own record of a source leaves nothing out. */
  recordedInFull(source: SparseSource): Version<unknown>[] {
    return this.recorded.sources.includes(source) ? this.recorded.completeDays : [];
  }

  /** Remembered, because method 4b asks for the same times again and again. */
  instantAt(time: CetTime): Instant | undefined {
    const key = `${time.date} ${time.minutes}`;
    if (!this.instants.has(key)) this.instants.set(key, instantAtCet(time));
    return this.instants.get(key);
  }
}

/** Declarations as versions, so that the later of two stands and several can cover a period. */
export function asVersions<Value extends Interval & { id: number }>(
  declarations: readonly Value[],
): Version<Value>[] {
  return declarations.map((value) => ({
    ...{ value, subject: '', series: '', revision: null, rank: 0, position: value.id, import: 0 },
    ...{ startMs: msOf(value.start), endMs: msOf(value.end) },
  }));
}
