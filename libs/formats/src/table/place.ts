import type { Fault } from '#domain';

/** Where a row is in its file, and where each of its fields is. */
export interface Place {
  row: string;
  cells: Partial<Record<string, string>>;
}

/** Turns a fault of `bids[3].price` into one of `row 5, column G (Price)`, where `list` is `bids`. */
export function restateFaults(
  faults: readonly Fault[],
  list: string,
  places: readonly Place[],
): Fault[] {
  return faults.map((fault) => {
    if (fault.path === list) return { ...fault, path: 'file' };
    const [, name, index, field = ''] = /^(\w+)\[(\d+)\](?:\.(\w+))?/.exec(fault.path) ?? [];
    const place = name === list ? places[Number(index)] : undefined;
    return place ? { ...fault, path: place.cells[field] ?? place.row } : fault;
  });
}
