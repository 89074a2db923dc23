import type { AnnouncedLot, Instant, LotResult } from '#domain';
import { writeCsv, type CsvColumns } from './csv';

/** A lot as it is published. Its results are absent until the auction closes. */
export interface PortalLot extends AnnouncedLot, Partial<Omit<LotResult, 'number'>> {
  auction: string;
  publishedAt: Instant;
  bidDeadline: Instant;
  notes: string[];
  /** MW cleared on each link. */
  volumesMw?: Record<string, number>;
  systemFlag?: boolean;
}

const LINKS_WITH_A_COLUMN = ['IFA1', 'BN', 'NEMO', 'IFA2', 'EL', 'VKL'];

/** UTC, in whole seconds and without a `Z`. */
function portalTime(instant: Instant): string {
  return instant.slice(0, 'YYYY-MM-DDTHH:MM:SS'.length);
}

function notesOf({ notes, volumesMw = {} }: PortalLot): string {
  const otherLinks = Object.entries(volumesMw)
    .filter(([link]) => !LINKS_WITH_A_COLUMN.includes(link))
    .map(([link, mw]) => `${link} Volume: ${mw}`);
  return [...notes, ...otherLinks].join(' | ');
}

const COLUMNS: CsvColumns<PortalLot> = {
  'Published DateTime': (lot) => portalTime(lot.publishedAt),
  Notes: notesOf,
  'Auction ID': (lot) => lot.auction,
  'Auction Lot ID': (lot) => lot.id,
  'Buy Sell': (lot) => (lot.direction === 'buy' ? 'Buy' : 'Sell'),
  'Volume Required': (lot) => lot.volumeMw,
  'Qualified IC': (lot) => lot.interconnectors.join('/'),
  'Start Time': (lot) => portalTime(lot.start),
  'End Time': (lot) => portalTime(lot.end),
  'Bid Deadline': (lot) => portalTime(lot.bidDeadline),
  'Default Price': (lot) => lot.defaultPrice,
  'Clearing Price': (lot) => lot.clearingPrice ?? null,
  'Best Price': (lot) => lot.bestPrice ?? null,
  'VWA Price': (lot) => lot.vwaPrice ?? null,
  'Cleared Volume': (lot) => lot.clearedMw ?? null,
  'Total Bid Volume': (lot) => lot.totalBidMw ?? null,
  ...Object.fromEntries(
    LINKS_WITH_A_COLUMN.map((link) => [
      `${link} Volume`,
      (lot: PortalLot) => lot.volumesMw?.[link] ?? null,
    ]),
  ),
  'System Flag': ({ systemFlag }) => (systemFlag === undefined ? null : systemFlag ? 'T' : 'F'),
};

/** One row for each lot, in the 23 columns of NESO's Data Portal. */
export function writePortalCsv(lots: readonly PortalLot[]): string {
  return writeCsv(COLUMNS, lots);
}
