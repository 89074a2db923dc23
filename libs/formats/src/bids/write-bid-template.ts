import type { Lot } from '#domain';
import type { CsvColumns } from '../writing/csv';
import { markedUkTime, writeTypedTable, type TableFileFormat } from '../writing/typed-table';

export interface TemplateHolder {
  code: string;
  /** The links that it is registered for. */
  interconnectors?: readonly string[];
}

function linksFor({ interconnectors }: Lot, participant?: TemplateHolder): string[] {
  const usable = interconnectors.filter((link) => participant?.interconnectors?.includes(link));
  return usable.length > 0 ? usable : interconnectors;
}

/** Procurement Framework 6.13 and 6.19: a row for each lot, with the volume and the price empty. */
export function writeBidTemplate(
  auction: { id: string; lots: readonly Lot[] },
  format: TableFileFormat,
  participant?: TemplateHolder,
): Promise<Buffer> {
  // The price is last, where an unquoted comma in it shows as a cell too many.
  const columns: CsvColumns<Lot> = {
    Lot: ({ number }) => number,
    'Required (MW)': ({ volumeMw }) => volumeMw,
    Participant: () => participant?.code ?? null,
    'Bid Type': ({ direction }) => (direction === 'buy' ? 'Offer' : 'Bid'),
    'Volume (MW)': () => null,
    Unit: (lot) => linksFor(lot, participant).join('/'),
    'Start Time': ({ start }) => markedUkTime(start),
    'End Time': ({ end }) => markedUkTime(end),
    'Price (£/MWh)': () => null,
  };
  return writeTypedTable(`Bids ${auction.id}`, columns, auction.lots, format);
}
