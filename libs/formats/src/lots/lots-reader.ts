import { contradiction, type ReadOptions } from '../read-options';
import { tableFormat, type TableFormat } from '../table/layout';
import { readRows, type Rows } from '../table/read-rows';
import type { LotRow } from './lot-row';
import { portalLayout } from './portal-layout';
import { templateLayout } from './template-layout';

export type LotsFile = { kind: 'lots' } & Rows<LotRow>;

export function lotsFormats({ interconnector, links, zone }: ReadOptions): TableFormat<LotsFile>[] {
  return [templateLayout(interconnector, links), portalLayout(interconnector, links)].map(
    (layout) =>
      tableFormat(layout, (table): LotsFile => {
        // Trades are stated at the GB side, whichever link carries them.
        if (zone !== undefined && zone !== 'GB') {
          throw contradiction('zone', zone, 'lots are always in the bidding zone GB');
        }
        return { kind: 'lots', ...readRows(table) };
      }),
  );
}
