import type { Schema } from '../../../api';
import { Period, Table, type Column } from '../../../kit';
import { PRICE, type Auction } from '../words';
import { lotOf, type Bid } from './bid-rows';

export type BidSet = Schema<'BidSet'>;

export const BID = {
  delivery: { header: 'Delivery', wide: true, cell: (bid) => <Period of={bid} /> },
  volume: { header: 'Volume', unit: 'MW', value: (bid) => bid.volumeMw },
  price: { header: 'Price', unit: PRICE, value: (bid) => bid.price },
  links: { header: 'Links', value: (bid) => bid.interconnectors.join(', ') },
} satisfies Record<string, Column<Bid>>;

export function BidsTable({ auction, bids }: { auction: Auction; bids: readonly Bid[] }) {
  return (
    <Table
      label="Your acknowledged bids"
      rows={bids}
      empty="You have no bids in this auction"
      columns={[
        { header: 'Lot', width: 50, value: (bid) => lotOf(bid, auction.lots)?.number },
        BID.delivery,
        BID.volume,
        BID.price,
        BID.links,
      ]}
    />
  );
}
