import type { FileReader } from '../table/file-reader';
import type { LotRow } from './lot-row';
import { portalLayout } from './portal-layout';
import { templateLayout } from './template-layout';

export const lotsReader: FileReader<'lots', LotRow> = {
  kind: 'lots',
  // Trades are stated at the GB side, whichever link carries them.
  zone: 'GB',
  layouts: ({ interconnector }) => [templateLayout(interconnector), portalLayout(interconnector)],
};
