import { FLOW_DIRECTIONS, intervalFaults, isBefore, overlapOf, pathOf } from '#domain';
import type { Fault, FlowDirection, Interval } from '#domain';
import type { Book } from '../book/book';
import { gateViewOf } from '../days/day-view';
import { nominating, type Wishes } from '../gates/closing';
import { mwIn, totalMw } from '../ledger/ledger';
import { covers, spanOf, withInterval, type Account } from '../ledger/movement';
import type { Gate } from '../terms/timetable';
import type { GatePosition, NominatedBlock } from './nomination.dto';
import { gateSpanOf } from './nomination.entities';

const UNCUT: Account[] = ['open', 'nominated', 'lapsed', 'reallocated'];

interface Whose {
  holder: string;
  direction: FlowDirection;
}

/** A cut for part of a time unit lowers only those minutes, so the rest may still be nominated. */
function mostIn(book: Book, gate: Gate, unit: Interval, whose: Whose, accounts: Account[]): number {
  const wanted = { ...whose, timeframe: gate.timeframe, accounts };
  return Math.max(...book.ledger.slices(spanOf(unit)).map((slice) => mwIn(slice, wanted)));
}

function placeFaults(book: Book, gate: Gate, line: Partial<Interval>, at: string): Fault[] {
  const faults = [...intervalFaults(line, at), ...book.terms.timeUnitFaults(line, at)];
  const message = `must be within this gate's delivery, from ${gate.start} to ${gate.end}`;
  for (const name of ['start', 'end'] as const) {
    const instant = line[name];
    if (instant === undefined) continue;
    const isOutside = isBefore(instant, gate.start) || isBefore(gate.end, instant);
    if (isOutside) faults.push({ path: pathOf(at, name), code: 'outside-gate', message });
  }
  return faults;
}

/** A faulty field is absent already. */
export function nominationFaults(
  book: Book,
  gate: Gate,
  holder: string,
  lines: readonly Partial<NominatedBlock>[],
): Fault[] {
  const placed: (Omit<NominatedBlock, 'volumeMw'> & { at: string })[] = [];
  return lines.flatMap((line, index) => {
    const [at, { direction, start, end, volumeMw = 0 }] = [pathOf('nominations', index), line];
    const faults = placeFaults(book, gate, line, at);
    if (faults.length > 0 || !direction || !start || !end) return faults;

    const clash = placed.find(
      (each) => each.direction === direction && overlapOf(each, { start, end }),
    );
    placed.push({ at, direction, start, end });
    if (clash) return { path: at, code: 'overlap', message: `must not overlap ${clash.at}` };
    for (const unit of book.terms.timeUnitsIn({ start, end })) {
      const rightsMw = mostIn(book, gate, unit, { holder, direction }, ['open']);
      if (volumeMw <= rightsMw) continue;
      const message = `must be within the ${rightsMw} MW of ${gate.timeframe} rights held at ${unit.start}`;
      return { path: pathOf(at, 'volumeMw'), code: 'exceeds-rights', message };
    }
    return [];
  });
}

/** The wishes are the holder's own. */
export function positionAt(book: Book, gate: Gate, holder: string, wishes: Wishes): GatePosition {
  const view = gateViewOf(book, gate);
  const units = book.terms.timeUnitsIn(gate);
  const pending = view.status === 'open' ? nominating(book.ledger, gateSpanOf(gate), wishes) : [];
  const rows = units.flatMap((unit) =>
    FLOW_DIRECTIONS.map((direction) => {
      const span = spanOf(unit);
      const wouldFlow = pending
        .filter((each) => each.holder === holder && each.direction === direction)
        .filter(({ slice }) => covers(span, slice.from) || covers(slice, span.from))
        .map(({ layers }) => totalMw(layers));
      const flowsMw = mostIn(book, gate, unit, { holder, direction }, ['nominated']);
      const rightsMw = mostIn(book, gate, unit, { holder, direction }, UNCUT);
      return { ...unit, direction, rightsMw, nominatedMw: Math.max(flowsMw, ...wouldFlow) };
    }),
  );
  const last = wishes.sets.at(-1);
  // A default that is set after the gate has had no part in it.
  const byDefault =
    view.status === 'open' ? wishes.standing.length > 0 : rows.some((row) => row.nominatedMw > 0);
  const otherwise = byDefault ? 'standing' : 'none';
  return {
    interconnector: book.interconnector,
    participant: holder,
    ...view,
    source: last ? 'own' : otherwise,
    version: wishes.sets.length,
    nominations: last?.lines.map(withInterval) ?? [],
    units: rows,
  };
}
