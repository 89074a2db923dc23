import type { CsvColumns } from '#formats';
import type {
  CapacityAuction,
  CapacityUnitOutcome,
  OfferedCapacity,
} from '../auctions/auction.dto';

interface ResultRow {
  auction: CapacityAuction;
  unit: OfferedCapacity & Partial<CapacityUnitOutcome>;
}

export const RESULT_COLUMNS: CsvColumns<ResultRow> = {
  Auction: ({ auction }) => auction.id,
  Interconnector: ({ auction }) => auction.interconnector,
  Direction: ({ auction }) => auction.direction,
  Product: ({ auction }) => auction.product,
  Status: ({ auction }) => auction.status,
  'Bid Deadline': ({ auction }) => auction.bidDeadline,
  Start: ({ unit }) => unit.start,
  End: ({ unit }) => unit.end,
  'Offered (MW)': ({ unit }) => unit.offeredMw,
  'Requested (MW)': ({ unit }) => unit.requestedMw ?? null,
  'Allocated (MW)': ({ unit }) => unit.allocatedMw ?? null,
  'Price (EUR/MWh)': ({ unit }) => unit.price ?? null,
};

export function resultRowsOf(auction: CapacityAuction): ResultRow[] {
  return (auction.results ?? auction.units).map((unit) => ({ auction, unit }));
}
