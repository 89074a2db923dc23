import type { Schema } from '../../../api';
import type { Cells } from '../../../kit/cells';
import type { Sheet } from '../../../kit/drafts';
import { RowReader, type RowFault } from '../../../kit/drafts/row-reader';
import type { Interval } from '../../../kit/times';
import { covers } from '../days';

export type Block = Schema<'NominatedBlock'>;

const WAYS = ['to-gb', 'from-gb'] as const;

/** A set as it was sent may have one block for many time units. */
export function byUnit(blocks: readonly Block[], units: readonly Interval[]): Block[] {
  return units.flatMap(({ start, end }) =>
    blocks
      .filter((block) => block.volumeMw > 0 && covers(block, { start, end }))
      .map((block) => ({ ...block, start, end })),
  );
}

/** A row for each time unit and a column for each direction. A blank or 0 nominates nothing. */
export function nominationSheet(units: readonly Interval[]): Sheet<Block> {
  const read = (cells: readonly Cells[]) => {
    const [items, rows, faults]: [Block[], number[], RowFault[]] = [[], [], []];
    units.forEach(({ start, end }, row) => {
      const reader = new RowReader(cells[row] ?? {}, row);
      for (const direction of WAYS.filter((way) => reader.has(way))) {
        const volumeMw = reader.number(direction);
        if (!volumeMw) continue;
        if (volumeMw < 0 || !Number.isInteger(volumeMw))
          reader.refuse(direction, 'must be whole MW, and not below 0');
        else {
          items.push({ start, end, direction, volumeMw });
          rows.push(row);
        }
      }
      faults.push(...reader.faults);
    });
    return { items, rows, faults };
  };
  return {
    list: 'nominations',
    read,
    rowsOf: (blocks) =>
      units.map((unit) =>
        Object.fromEntries(
          blocks
            .filter(({ start }) => start === unit.start)
            .map((block) => [block.direction, String(block.volumeMw)]),
        ),
      ),
    placeOf: ({ start, direction }) => [start, direction].join(),
    contentOf: ({ start, direction, volumeMw }) => [start, direction, volumeMw].join(),
    columnOf: (_, block) => block.direction,
  };
}
