import { groupBy, DAY_MS, MINUTE_MS, msOf, type Interval } from '#domain';

/** The publisher's own revision decides where both values have one, and otherwise the rank. */
export interface Precedence {
  revision: number | null;
  rank: number;
}

/** One stored version of a value. */
export interface Version<Value> extends Precedence {
  value: Value;
  subject: string;
  series: string;
  startMs: number;
  endMs: number;
  /** Rises in the order stored. */
  position: number;
  /** 0 where it is the platform's own record. */
  import: number;
  /** Which auction or day of the platform's own it is from. */
  recorded?: string;
}

/** A stretch of time in which one version stands, or none. */
export interface Piece<Value> {
  minutes: number;
  version: Version<Value> | undefined;
}

const HOUR_MS = 60 * MINUTE_MS;

function hoursOf(startMs: number, endMs: number): number[] {
  const hours: number[] = [];
  for (let hour = Math.floor(startMs / HOUR_MS); hour * HOUR_MS < endMs; hour += 1)
    hours.push(hour);
  return hours;
}

/** Whether a value takes the place of one that was stored before it. */
export function replaces(later: Precedence, earlier: Precedence): boolean {
  const byRevision =
    later.revision !== null && earlier.revision !== null && later.revision - earlier.revision;
  return (byRevision || later.rank - earlier.rank) >= 0;
}

let measured = { start: '', end: '', startMs: NaN, endMs: NaN };

/** Every input of a market time unit is cut over the same interval, and parsing it is the slow part. */
function inMs({ start, end }: Interval): { startMs: number; endMs: number } {
  if (measured.start !== start || measured.end !== end) {
    measured = { start, end, startMs: msOf(start), endMs: msOf(end) };
  }
  return measured;
}

/** Cuts an interval wherever the version that stands changes. Resolutions may differ freely. */
export function piecesOf<Value>(
  versions: readonly Version<Value>[],
  interval: Interval,
): Piece<Value>[] {
  const pieces: Piece<Value>[] = [];
  const inOrder =
    versions.length > 1 ? versions.toSorted((a, b) => a.position - b.position) : versions;
  const { startMs, endMs } = inMs(interval);
  for (let from = startMs; from < endMs;) {
    let [standing, to] = [undefined as Version<Value> | undefined, endMs];
    for (const version of inOrder) {
      if (version.endMs <= from) continue;
      to = Math.min(to, version.startMs > from ? version.startMs : version.endMs);
      if (version.startMs <= from && (!standing || replaces(version, standing))) standing = version;
    }
    const [last, minutes] = [pieces.at(-1), (to - from) / MINUTE_MS];
    if (last && last.version === standing) last.minutes += minutes;
    else pieces.push({ minutes, version: standing });
    from = to;
  }
  return pieces;
}

export function seriesOf({
  subject,
  series,
}: Pick<Version<unknown>, 'subject' | 'series'>): string {
  return `${subject} ${series}`;
}

/** Finds the versions that touch an interval, without looking at the rest. */
export class Timeline<Value> {
  private readonly byHour = new Map<number, Version<Value>[]>();
  private readonly long: Version<Value>[] = [];
  /** A market time unit is asked about many times in a row. */
  private last: (Interval & { found: readonly Version<Value>[] }) | undefined;

  constructor(private readonly all: readonly Version<Value>[]) {
    for (const version of all) {
      const isLong = version.endMs - version.startMs > DAY_MS;
      if (isLong) this.long.push(version);
      for (const hour of isLong ? [] : hoursOf(version.startMs, version.endMs)) {
        const others = this.byHour.get(hour);
        if (others) others.push(version);
        else this.byHour.set(hour, [version]);
      }
    }
  }

  touching({ start, end }: Interval): readonly Version<Value>[] {
    if (this.all.length === 0) return this.all;
    if (this.last?.start !== start || this.last.end !== end) {
      const { startMs, endMs } = inMs({ start, end });
      this.last = { start, end, found: this.search(startMs, endMs) };
    }
    return this.last.found;
  }

  private search(startMs: number, endMs: number): Version<Value>[] {
    const near =
      endMs - startMs > DAY_MS
        ? this.all
        : new Set([
            ...this.long,
            ...hoursOf(startMs, endMs).flatMap((hour) => this.byHour.get(hour) ?? []),
          ]);
    return [...near].filter((version) => version.startMs < endMs && version.endMs > startMs);
  }

  /** The versions that stand for some of an interval, each within its own series. */
  standing(interval: Interval): Version<Value>[] {
    const touching = this.touching(interval);
    if (touching.length <= 1) return [...touching];
    const pieces = [...groupBy(touching, seriesOf).values()].flatMap((versions) =>
      piecesOf(versions, interval),
    );
    return [...new Set(pieces.flatMap(({ version }) => version ?? []))];
  }
}
