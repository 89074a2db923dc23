import type { Schema } from '../../../api';
import { instantOf, type Cells, type Zone } from '../../../kit';
import { deliveryCells, readDeliveries } from '../limits-grid';
import type { Link } from '../../../kit/drafts/row-reader';

export type NewLot = Schema<'NewLot'>;

const HOUR_MS = 3_600_000;

export function lotCells(lot: NewLot, zone: Zone): Cells {
  return {
    ...deliveryCells(lot, zone),
    volumeMw: String(lot.volumeMw),
    defaultPrice: lot.defaultPrice,
    reservePrice: lot.reservePrice ?? '',
    priority: String(lot.priority ?? ''),
  };
}

export function readLots(cells: readonly Cells[], zone: Zone, links: readonly Link[]) {
  return readDeliveries(cells, { zone, links }, (reader) => {
    const [volumeMw, defaultPrice] = [reader.number('volumeMw'), reader.decimal('defaultPrice')];
    const reservePrice = reader.has('reservePrice') ? reader.decimal('reservePrice') : undefined;
    const priority = reader.has('priority') ? reader.number('priority') : undefined;
    if (volumeMw === undefined || defaultPrice === undefined) return undefined;
    return { volumeMw, defaultPrice, reservePrice, priority };
  });
}

/** The rows whose side, links and times can be read, whatever else they lack. */
export function readPeriods(cells: readonly Cells[], zone: Zone, links: readonly Link[]) {
  return readDeliveries(cells, { zone, links }, () => ({}));
}

/** Copies that follow on end to end, in elapsed time, so that a clock change skips no hour. */
export function repeated(row: Cells, times: number, zone: Zone, links: readonly Link[]): Cells[] {
  const [lot] = readPeriods([row], zone, links).items;
  if (!lot) throw new Error('Fill in its side, links, start and end first.');
  const lengthMs = Date.parse(lot.end) - Date.parse(lot.start);
  return Array.from({ length: times }, (_, index) => {
    const startMs = Date.parse(lot.end) + index * lengthMs;
    const period = { start: instantOf(startMs), end: instantOf(startMs + lengthMs) };
    return { ...row, ...deliveryCells({ ...lot, ...period }, zone) };
  });
}

/** Three invented hours, for a newcomer to the sandbox. */
export function exampleLots(nowMs: number): NewLot[] {
  const firstMs = (Math.floor(nowMs / HOUR_MS) + 4) * HOUR_MS;
  return [400, 600, 500].map((volumeMw, hour) => ({
    direction: 'buy',
    volumeMw,
    interconnectors: ['IFA1', 'BN', 'NEMO'],
    start: instantOf(firstMs + hour * HOUR_MS),
    end: instantOf(firstMs + (hour + 1) * HOUR_MS),
    defaultPrice: '75.00',
  }));
}
