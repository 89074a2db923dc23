import { instantAtCet, msOf, type CetTime, type Instant, type Interval } from '#domain';
import type { TermsInForce } from '../../agreements/terms-in-force';
import type { SparseSource } from '../../declarations/declaration.dto';
import type { Declared } from '../../declarations/declaration.entity';
import { parsed } from '../../json-text';
import type { VersionsJson } from '../../market-data/market-store';
import { MonthMarket } from '../../market-data/month-market';
import type { Version } from '../../market-data/timeline';
import type { Recorded } from './recorded';

/** Everything stored that bears on one link's month, as it is sent to a worker process. */
export interface MonthInputs {
  terms: TermsInForce;
  declared: Declared;
  recorded: Recorded;
  imported: VersionsJson[];
}

/** The same, ready to be looked up. */
export class LinkMonthData extends MonthMarket<TermsInForce> {
  readonly declared: Declared;
  readonly recorded: Recorded;
  private readonly instants = new Map<string, Instant | undefined>();

  constructor({ terms, declared, recorded, imported }: MonthInputs) {
    super(terms, [...recorded.versions, ...imported.flatMap((json) => parsed(json))]);
    this.declared = declared;
    this.recorded = recorded;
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

/** Each market time unit asks for the same ones. */
const VERSIONS = new WeakMap<object, Version<unknown>>();

/** Declarations as versions, so that the later of two stands and several can cover a period. */
export function asVersions<Value extends Interval & { id: number }>(
  declarations: readonly Value[],
): Version<Value>[] {
  return declarations.map((value) => {
    const version = (VERSIONS.get(value) as Version<Value> | undefined) ?? {
      ...{ value, subject: '', series: '', revision: null, rank: 0, position: value.id, import: 0 },
      ...{ startMs: msOf(value.start), endMs: msOf(value.end) },
    };
    VERSIONS.set(value, version);
    return version;
  });
}
