import { Decimal, formatPrice, isFormattedPrice, sum } from '#domain';
import type { DecimalText, FlowDirection, Interval } from '#domain';
import type { LineSource } from '../statements/statement.dto';
import type { MonthMarket } from './month-market';
import type { StoredKind, StoredKinds } from './series';
import { piecesOf, type Piece, type Version } from './timeline';

/** One market time unit in one direction. */
export interface FlowUnit extends Interval {
  direction: FlowDirection;
}

export interface Gap {
  /** A kind of market data, a sparse source or a type of declaration. */
  input: string;
  detail: string;
}

export interface Step<Value> {
  minutes: number;
  value: Value;
}

type Filter<Kind extends StoredKind> = (value: StoredKinds[Kind]) => boolean;

function meanOf(steps: readonly Step<number | DecimalText>[]): Decimal {
  const [first, second] = steps;
  if (first && !second) return new Decimal(first.value);
  const total = sum(steps.map(({ minutes, value }) => new Decimal(value).times(minutes)));
  return total.div(sum(steps.map(({ minutes }) => new Decimal(minutes))));
}

/** By time. Exact for halves and quarters, which are all that the markets have. */
export function meanPriceOf(steps: readonly Step<{ price: DecimalText }>[]): DecimalText {
  const only = steps.length === 1 && steps[0]?.value.price;
  if (isFormattedPrice(only)) return only;
  const prices = steps.map(({ minutes, value }) => ({ minutes, value: value.price }));
  return formatPrice(meanOf(prices).toDecimalPlaces(12));
}

export function meanMwOf(steps: readonly Step<number>[]): Decimal {
  return meanOf(steps).toDecimalPlaces(6);
}

export function sentencesOf(gaps: readonly Gap[]): string[] {
  return gaps.map(({ input, detail }) => `${input}: ${detail}`);
}

/** Looks up a slot's inputs, and keeps where each came from and which were not there. */
export class Lookup<Data extends MonthMarket = MonthMarket, Slot extends FlowUnit = FlowUnit> {
  constructor(
    readonly data: Data,
    readonly slot: Slot,
    readonly gaps: Gap[] = [],
    readonly sources: LineSource[] = [],
  ) {}

  lack(input: string, detail: string): undefined {
    if (!this.gaps.some((gap) => gap.input === input && gap.detail === detail)) {
      this.gaps.push({ input, detail });
    }
  }

  /** The import that a value came in, or the platform's own record of it. */
  cite(
    input: string,
    { import: id, recorded }: Pick<Version<unknown>, 'import' | 'recorded'>,
  ): void {
    const source = this.sourceOf(input);
    if (recorded === undefined) {
      if (!source.imports.includes(id)) source.imports.push(id);
    } else if (!source.recorded?.includes(recorded)) (source.recorded ??= []).push(recorded);
  }

  protected sourceOf(input: string): LineSource {
    const known = this.sources.find((source) => source.input === input);
    const source = known ?? { input, imports: [], declarations: [] };
    if (!known) this.sources.push(source);
    return source;
  }

  private matching<Kind extends StoredKind>(
    versions: readonly Version<StoredKinds[Kind]>[],
    filter: Filter<Kind>,
  ): Version<StoredKinds[Kind]>[] {
    return versions.filter(({ value }) => {
      const row = (Array.isArray(value) ? value[0] : value) as { direction?: string } | undefined;
      return (row?.direction ?? this.slot.direction) === this.slot.direction && filter(value);
    });
  }

  /** Each series that stands, for inputs of which several hold at once. They are not cited. */
  standing<Kind extends StoredKind>(
    kind: Kind,
    filter: Filter<Kind>,
    interval: Interval = this.slot,
  ): Version<StoredKinds[Kind]>[] {
    return this.matching(this.data.timeline(kind).standing(interval), filter);
  }

  /** Rows of the other direction never match. */
  pieces<Kind extends StoredKind>(
    kind: Kind,
    filter: Filter<Kind>,
    input: string = kind,
  ): Piece<StoredKinds[Kind]>[] {
    const versions = this.matching(this.data.timeline(kind).touching(this.slot), filter);
    const pieces = piecesOf(versions, this.slot);
    for (const { version } of pieces) if (version) this.cite(input, version);
    return pieces;
  }

  /** The values that cover the whole slot, if they do. */
  steps<Kind extends StoredKind>(
    kind: Kind,
    filter: Filter<Kind>,
  ): Step<StoredKinds[Kind]>[] | undefined {
    const pieces = this.pieces(kind, filter);
    const steps: Step<StoredKinds[Kind]>[] = [];
    for (const { minutes, version } of pieces) {
      if (!version) return undefined;
      steps.push({ minutes, value: version.value });
    }
    return steps;
  }

  /** For an input that is otherwise derived. One that covers only a part of the slot is a gap. */
  supplied<Kind extends StoredKind>(
    kind: Kind,
    filter: Filter<Kind> = () => true,
  ): Step<StoredKinds[Kind]>[] | undefined {
    const steps = this.steps(kind, filter);
    if (!steps && this.standing(kind, filter).length > 0) {
      this.lack(kind, 'rows for all of the market time unit, or for none of it');
    }
    return steps;
  }

  /** For what cannot be averaged, such as a ladder: one value must cover the slot. */
  single<Kind extends StoredKind>(
    kind: Kind,
    filter: Filter<Kind>,
    detail: string,
  ): StoredKinds[Kind] | undefined {
    const [step, another] = this.steps(kind, filter) ?? [];
    if (another) this.lack(kind, `${detail}, for the whole market time unit at once`);
    else if (!step) this.lack(kind, detail);
    return another ? undefined : step?.value;
  }
}
