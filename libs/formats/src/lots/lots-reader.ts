import { contradiction, knownOptions, type ReadOptions } from '../read-options';
import { findTable } from '../table/find-table';
import { tableFormat, withoutPlaces, type Layout, type TableFormat } from '../table/layout';
import { openTable } from '../table/opening/open-file';
import type { Place } from '../table/place';
import { readRows, type Rows } from '../table/read-rows';
import type { LotRow, PlacedLot } from './lot-row';
import { portalLayout } from './portal-layout';
import { templateLayout } from './template-layout';

export type LotsFile = { kind: 'lots' } & Rows<LotRow>;

/** `places[n]` says where `rows[n]` is in the file. */
export type PlacedLots = LotsFile & { places: Place[] };

function placedFormat(layout: Layout<PlacedLot>, zone?: string): TableFormat<PlacedLots> {
  return tableFormat(layout, (table) => {
    // Trades are stated at the GB side, whichever link carries them.
    if (zone !== undefined && zone !== 'GB') {
      throw contradiction('zone', zone, 'lots are always in the bidding zone GB');
    }
    const { rows, warnings } = readRows(table);
    const lots = rows.flatMap(({ lot }) =>
      lot.bidDeadline ? [{ ...lot, bidDeadline: lot.bidDeadline }] : [],
    );
    return { kind: 'lots', rows: lots, warnings, places: rows.map(({ place }) => place) };
  });
}

function placedFormats({ interconnector, links, zone }: ReadOptions): TableFormat<PlacedLots>[] {
  const layouts = [templateLayout(interconnector, links), portalLayout(interconnector, links)];
  return layouts.map((layout) => placedFormat(layout, zone));
}

export function lotsFormats(options: ReadOptions): TableFormat<LotsFile>[] {
  return placedFormats(options).map(withoutPlaces);
}

/** Reads a file that must be of lots, or throws `UnreadableFile`. */
export async function readLots(
  content: Uint8Array,
  options: ReadOptions = {},
): Promise<PlacedLots> {
  const formats = placedFormats(knownOptions(options));
  const table = findTable(await openTable(content, 'a table of lots'), formats);
  return table.layout.read(table);
}

/** Any faulty row refuses the file, in either layout: an auction must not open with a lot left out. */
export async function readLotsToOpen(
  content: Uint8Array,
  options: ReadOptions,
): Promise<PlacedLot[]> {
  const { interconnector, links } = knownOptions(options);
  const layouts: Layout<PlacedLot>[] = [
    templateLayout(interconnector, links, true),
    { ...portalLayout(interconnector, links), origin: 'typed' },
  ];
  return readRows(findTable(await openTable(content, 'a table of lots'), layouts)).rows;
}
