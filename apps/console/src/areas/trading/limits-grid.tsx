import type { Schema } from '../../api';
import {
  Grid,
  isBlank,
  writeTime,
  type CellFault,
  type Cells,
  type GridColumn,
  type Zone,
} from '../../kit';
import { RowReader, type Link } from '../../kit/drafts/row-reader';
import { DIRECTIONS } from './words';

type Limit = Schema<'FlowLimit'>;
type Delivery = Omit<Limit, 'maxMw'>;

/** The columns that lots and limits share. */
export function deliveryColumns(zone: Zone) {
  return {
    side: {
      key: 'direction',
      header: 'Side',
      width: 68,
      placeholder: 'Buy',
      suggestions: ['Buy', 'Sell'],
    },
    links: { key: 'interconnectors', header: 'Links', placeholder: 'IFA1, BN' },
    start: {
      key: 'start',
      header: `Start, ${zone} time`,
      width: 168,
      placeholder: 'YYYY-MM-DD hh:mm',
    },
    end: { key: 'end', header: `End, ${zone} time`, width: 168, placeholder: 'hh:mm' },
  } satisfies Record<string, GridColumn>;
}

export function deliveryCells(
  { direction, interconnectors, start, end }: Delivery,
  zone: Zone,
): Cells {
  return {
    direction: DIRECTIONS[direction],
    interconnectors: interconnectors.join(', '),
    start: writeTime(start, zone),
    end: writeTime(end, zone),
  };
}

export function limitCells(limit: Limit, zone: Zone): Cells {
  return { ...deliveryCells(limit, zone), maxMw: String(limit.maxMw) };
}

/** Reads every row that is not blank. `rows` says where each item came from. */
export function readDeliveries<Rest extends object>(
  cells: readonly Cells[],
  { zone, links }: { zone: Zone; links: readonly Link[] },
  readRest: (reader: RowReader) => Rest | undefined,
) {
  const read = cells.flatMap((each, row) => {
    if (isBlank(each)) return [];
    const reader = new RowReader(each, row);
    const [direction, interconnectors] = [reader.direction(), reader.links(links)];
    const { start, end } = reader.interval(zone);
    if (start && end && end <= start) reader.refuse('end', 'must be later than the start');
    const rest = readRest(reader);
    const isSound =
      reader.faults.length === 0 && direction && interconnectors && start && end && rest;
    const item = isSound ? { direction, interconnectors, start, end, ...rest } : undefined;
    return { row, item, faults: reader.faults };
  });
  return {
    items: read.flatMap(({ item }) => (item ? [item] : [])),
    rows: read.filter(({ item }) => item).map(({ row }) => row),
    faults: read.flatMap(({ faults }) => faults),
  };
}

export function readLimits(cells: readonly Cells[], zone: Zone, links: readonly Link[]) {
  return readDeliveries(cells, { zone, links }, (reader) => {
    const maxMw = reader.number('maxMw');
    return maxMw === undefined ? undefined : { maxMw };
  });
}

export const ABOUT_LIMITS =
  'Each caps the MW accepted on its links together, in every half hour. Participants never see them.';

export function LimitsGrid(props: {
  rows: readonly Cells[];
  onChange: (rows: Cells[]) => void;
  faults: readonly CellFault[];
  zone: Zone;
}) {
  const { side, links, start, end } = deliveryColumns(props.zone);
  const most = { key: 'maxMw', header: 'At most', unit: 'MW', width: 110 };
  return <Grid {...props} label="Limits" columns={[side, most, links, start, end]} />;
}
