import type { Schema } from '../../../api';
import type { Cells } from '../../../kit/cells';
import type { Sheet } from '../../../kit/drafts';
import { RowReader, type RowFault } from '../../../kit/drafts/row-reader';
import { Exact } from '../../../kit/numbers';

export type Bid = Schema<'CapacityBid'>;
type Unit = Schema<'OfferedCapacity'>;

/** The time units that a cell names by their numbers: "8", "8-20" or "all". */
export function unitsNamed(text = '', units: readonly Unit[]): Unit[] {
  if (units.length === 1 || /^\s*all\s*$/i.test(text)) return [...units];
  const [, first = '0', last = first] = /^\s*(\d+)\s*(?:[-–]\s*(\d+)\s*)?$/.exec(text) ?? [];
  return Number(first) < 1 || Number(last) > units.length
    ? []
    : units.slice(Number(first) - 1, Number(last));
}

/** What a file gave that could not be read is marked, so that its row cannot pass for blank. */
function cellsOf(bid: Partial<Bid>, units: readonly Unit[]): Cells {
  const first = units.findIndex(({ start }) => start === bid.start) + 1;
  const last = bid.end ? units.findIndex(({ end }) => end === bid.end) + 1 : first;
  const unit = first === 0 || last === 0 ? '?' : [...new Set([first, last])].join('-');
  return {
    ...(units.length > 1 && { unit }),
    volumeMw: String(bid.volumeMw ?? '?'),
    price: bid.price ?? '?',
  };
}

/** In the order of time, with a row for each unit that is on offer and has no bid. */
export function rowsOf(bids: readonly Partial<Bid>[], units: readonly Unit[]): Cells[] {
  const rows = bids.map((bid) => cellsOf(bid, units));
  if (units.length === 1) return rows;
  const taken = new Set(rows.flatMap(({ unit }) => unitsNamed(unit, units)));
  const unbid = units.flatMap((unit, index) =>
    unit.offeredMw > 0 && !taken.has(unit) ? [{ unit: String(index + 1) }] : [],
  );
  const placeOf = ({ unit = '' }: Cells) => Number.parseInt(unit) || 0;
  return [...rows, ...unbid].sort((a, b) => placeOf(a) - placeOf(b));
}

/** A row with neither volume nor price is no bid. One over several units is a bid in each. */
export function readBids(cells: readonly Cells[], units: readonly Unit[]) {
  const [items, rows, faults]: [Bid[], number[], RowFault[]] = [[], [], []];
  cells.forEach((each, row) => {
    const reader = new RowReader(each, row);
    if (!reader.has('volumeMw') && !reader.has('price')) return;
    const named = unitsNamed(each.unit, units);
    if (named.length === 0)
      reader.refuse('unit', `must be from 1 to ${units.length}, a range such as 1-2, or "all"`);
    const [volumeMw, price] = [reader.number('volumeMw'), reader.decimal('price')];
    faults.push(...reader.faults);
    if (volumeMw === undefined || price === undefined) return;
    for (const { start, end } of named) {
      items.push({ start, end, volumeMw, price });
      rows.push(row);
    }
  });
  return { items, rows, faults };
}

export function bidSheet(units: readonly Unit[]): Sheet<Bid> {
  return {
    list: 'bids',
    rowsOf: (bids) => rowsOf(bids, units),
    read: (cells) => readBids(cells, units),
    placeOf: ({ start }) => start,
    contentOf: ({ start, volumeMw, price }) =>
      [start, Math.floor(volumeMw), new Exact(price).toFixed()].join(),
    columnOf: (key) => (key === 'start' || key === 'end' ? 'unit' : key),
  };
}
