import { Decimal, formatPrice, sum } from '#domain';
import type { AtGate, DecimalText, FlowDirection, Interval } from '#domain';
import type { Gate } from '../../agreements/agreement.dto';
import type { SparseSource } from '../../declarations/declaration.dto';
import type { StoredKind, StoredKinds } from '../../market-data/series';
import { piecesOf, type Piece, type Version } from '../../market-data/timeline';
import type { LineSource } from '../../statements/statement.dto';
import { asVersions, type MonthData } from './month-data';

/** One market time unit in one direction, and the gates that cover it. */
export interface Slot extends Interval {
  direction: FlowDirection;
  gates: readonly Gate[];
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

export function nameOf({ stage, gate }: AtGate): string {
  return stage === 'day-ahead' ? 'the day-ahead gate' : `intraday gate ${gate ?? 1}`;
}

function meanOf(steps: readonly Step<number | DecimalText>[]): Decimal {
  const total = sum(steps.map(({ minutes, value }) => new Decimal(value).times(minutes)));
  return total.div(sum(steps.map(({ minutes }) => new Decimal(minutes))));
}

/** By time. Exact for halves and quarters, which are all that the markets have. */
export function meanPriceOf(steps: readonly Step<{ price: DecimalText }>[]): DecimalText {
  const prices = steps.map(({ minutes, value }) => ({ minutes, value: value.price }));
  return formatPrice(meanOf(prices).toDecimalPlaces(12));
}

export function meanMwOf(steps: readonly Step<number>[]): Decimal {
  return meanOf(steps).toDecimalPlaces(6);
}

/** Looks up a slot's inputs, and keeps where each came from and which were not there. */
export class Inquiry {
  constructor(
    readonly data: MonthData,
    readonly slot: Slot,
    readonly gaps: Gap[] = [],
    readonly sources: LineSource[] = [],
  ) {}

  /** Shares its findings with this one. */
  towards(direction: FlowDirection): Inquiry {
    return new Inquiry(this.data, { ...this.slot, direction }, this.gaps, this.sources);
  }

  during(interval: Interval): Inquiry {
    return new Inquiry(this.data, { ...this.slot, ...interval }, this.gaps, this.sources);
  }

  lack(input: string, detail: string): undefined {
    if (!this.gaps.some((gap) => gap.input === input && gap.detail === detail)) {
      this.gaps.push({ input, detail });
    }
  }

  cite(input: string, from: 'imports' | 'declarations', id: number): void {
    const known = this.sources.find((source) => source.input === input);
    const source = known ?? { input, imports: [], declarations: [] };
    if (!known) this.sources.push(source);
    if (!source[from].includes(id)) source[from].push(id);
  }

  /** A row that names no gate is for the first intraday one that covers the slot. */
  isAt(row: AtGate<string>, gate: AtGate<string>): boolean {
    if (row.stage !== gate.stage) return false;
    const first = this.slot.gates.find(({ stage }) => stage === 'intraday');
    return row.stage !== 'intraday' || (row.gate ?? first?.gate) === gate.gate;
  }

  private matching<Kind extends StoredKind>(
    versions: Version<StoredKinds[Kind]>[],
    filter: Filter<Kind>,
  ): Version<StoredKinds[Kind]>[] {
    return versions.filter(({ value }) => {
      const [row] = [value].flat() as { direction?: string }[];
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
    for (const { version } of pieces) if (version) this.cite(input, 'imports', version.import);
    return pieces;
  }

  /** The values that cover the whole slot, if they do. */
  steps<Kind extends StoredKind>(
    kind: Kind,
    filter: Filter<Kind>,
  ): Step<StoredKinds[Kind]>[] | undefined {
    const pieces = this.pieces(kind, filter);
    const steps = pieces.flatMap(({ minutes, version }) =>
      version ? { minutes, value: version.value } : [],
    );
    return steps.length === pieces.length ? steps : undefined;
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

  /** The declarations that cover the whole slot, if they do. */
  declared<Value extends Interval & { id: number; direction?: FlowDirection }>(
    input: string,
    declarations: readonly Value[],
  ): Value[] | undefined {
    const own = declarations.filter(
      ({ direction = this.slot.direction }) => direction === this.slot.direction,
    );
    const pieces = piecesOf(asVersions(own), this.slot);
    const found = pieces.flatMap(({ version }) => version?.value ?? []);
    if (found.length < pieces.length) return undefined;
    for (const { id } of found) this.cite(input, 'declarations', id);
    return found;
  }

  /** Whether no row means none. If not, that is a gap. */
  isComplete(source: SparseSource, detail: string): boolean {
    const marks = this.data.declared.completeness.filter(({ sources }) => sources.includes(source));
    if (this.declared(source, marks)) return true;
    this.lack(source, detail);
    return false;
  }
}
