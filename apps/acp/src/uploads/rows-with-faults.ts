import type { Fault } from '#domain';
import type { Place } from '#formats';
import type { CellFault } from './upload.dto';

/** Gives each fault to the row and the field that it is about, for a page to show it there. */
export function rowsWithFaults<Row extends object>(
  rows: readonly Row[],
  places: readonly Place[],
  faults: readonly Fault[],
): { rows: (Row & { place: string; faults: CellFault[] })[]; faults: Fault[] } {
  const owners = new Map<string, { faults: CellFault[]; field?: string }>();
  const placed = rows.map((row, index) => {
    const { row: place = '', cells = {} } = places[index] ?? {};
    const own: CellFault[] = [];
    owners.set(place, { faults: own });
    for (const [field, path = ''] of Object.entries(cells))
      owners.set(path, { faults: own, field });
    return { place, ...row, faults: own };
  });
  for (const fault of faults) {
    const owner = owners.get(fault.path);
    owner?.faults.push({ ...fault, field: owner.field });
  }
  return { rows: placed, faults: faults.filter(({ path }) => !owners.has(path)) };
}
