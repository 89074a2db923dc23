import type { EntityManager } from 'typeorm';
import { DAY_MS, instantAtCet, instantOf, intervalOfMonth, msOf } from '#domain';
import type { CetTime, Instant, Interval } from '#domain';
import { HISTORY_DAYS } from '#valuation';
import type { TermsInForce } from '../../agreements/terms-in-force';
import { loadDeclared, type Declared } from '../../declarations/declaration.entity';
import { loadVersions, type StoredVersion } from '../../market-data/market-store';
import {
  STORED_KINDS,
  TIMELESS,
  type StoredKind,
  type StoredKinds,
} from '../../market-data/series';
import { Timeline, type Version } from '../../market-data/timeline';

/** The outages of each message's latest revision, each as a series of its own. */
function outagesIn(messages: Timeline<StoredKinds['outage-messages']>): StoredVersion<'outages'>[] {
  return messages.standing(TIMELESS).flatMap(({ value: { outages }, ...message }) =>
    outages.map((value, index) => ({
      ...message,
      kind: 'outages',
      series: `${message.series} ${index}`,
      startMs: msOf(value.start),
      endMs: msOf(value.end),
      value,
    })),
  );
}

/** Everything stored that bears on one link's month. */
export class MonthData {
  private readonly timelines = new Map<StoredKind, Timeline<unknown>>();
  private readonly instants = new Map<string, Instant | undefined>();

  private constructor(
    readonly terms: TermsInForce,
    readonly declared: Declared,
    private readonly versions: readonly StoredVersion<StoredKind>[],
  ) {}

  static async load(manager: EntityManager, terms: TermsInForce): Promise<MonthData> {
    const month = intervalOfMonth(terms.month);
    // Method 4b looks before the month, and at agreed days after it.
    const start = instantOf(msOf(month.start) - (HISTORY_DAYS + 1) * DAY_MS);
    const declared = await loadDeclared(manager, terms.interconnector, { ...month, start });
    const subjects = [terms.interconnector, 'GB', terms.sources.remoteZone];
    const kinds = STORED_KINDS.filter((kind) => kind !== 'capacity-results');
    const inMonth = await loadVersions(manager, { kinds, subjects, ...month });
    const agreedMs = declared['agreed-days'].flatMap(({ days }) => days.map(Date.parse));
    const results = await loadVersions(manager, {
      kinds: ['capacity-results'],
      subjects,
      start,
      end: instantOf(Math.max(msOf(month.end), ...agreedMs) + DAY_MS),
    });
    return new MonthData(terms, declared, [...inMonth, ...results]);
  }

  timeline<Kind extends StoredKind>(kind: Kind): Timeline<StoredKinds[Kind]> {
    let timeline = this.timelines.get(kind);
    if (!timeline) {
      const own: Version<unknown>[] = this.versions.filter((version) => version.kind === kind);
      const reported = kind === 'outages' ? outagesIn(this.timeline('outage-messages')) : [];
      timeline = new Timeline([...own, ...reported]);
      this.timelines.set(kind, timeline);
    }
    return timeline as Timeline<StoredKinds[Kind]>;
  }

  /** HMRC's rate for the month. */
  get rate(): Version<StoredKinds['exchange-rates']> | undefined {
    return this.timeline('exchange-rates').standing(intervalOfMonth(this.terms.month))[0];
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
