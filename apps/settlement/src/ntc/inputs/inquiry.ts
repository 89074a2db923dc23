import type { AtGate, FlowDirection, Interval } from '#domain';
import type { Gate } from '../../agreements/agreement.dto';
import type { SparseSource } from '../../declarations/declaration.dto';
import { Lookup, type FlowUnit } from '../../market-data/lookup';
import { piecesOf } from '../../market-data/timeline';
import { asVersions, type LinkMonthData } from './link-month-data';

/** One market time unit in one direction, and the gates that cover it. */
export interface Slot extends FlowUnit {
  gates: readonly Gate[];
}

export function nameOf({ stage, gate }: AtGate): string {
  return stage === 'day-ahead' ? 'the day-ahead gate' : `intraday gate ${gate ?? 1}`;
}

/** A lookup that also knows the agreement's gates, and what analysts have declared. */
export class Inquiry extends Lookup<LinkMonthData, Slot> {
  /** Shares its findings with this one. */
  towards(direction: FlowDirection): Inquiry {
    return new Inquiry(this.data, { ...this.slot, direction }, this.gaps, this.sources);
  }

  during(interval: Interval): Inquiry {
    return new Inquiry(this.data, { ...this.slot, ...interval }, this.gaps, this.sources);
  }

  /** A row that names no gate is for the first intraday one that covers the slot. */
  isAt(row: AtGate<string>, gate: AtGate<string>): boolean {
    if (row.stage !== gate.stage) return false;
    const first = this.slot.gates.find(({ stage }) => stage === 'intraday');
    return row.stage !== 'intraday' || (row.gate ?? first?.gate) === gate.gate;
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
    const cited = this.sourceOf(input).declarations;
    for (const { id } of found) if (!cited.includes(id)) cited.push(id);
    return found;
  }

  /** Whether no row means none. If not, that is a gap. */
  isComplete(source: SparseSource, detail: string): boolean {
    const marks = this.data.declared.completeness.filter(({ sources }) => sources.includes(source));
    if (this.declared(source, marks)) return true;
    const days = piecesOf(this.data.recordedInFull(source), this.slot);
    const recorded = days.flatMap(({ version }) => version ?? []);
    if (recorded.length === days.length) {
      for (const day of recorded) this.cite(source, day);
      return true;
    }
    this.lack(source, detail);
    return false;
  }
}
