import { get, saveFile, useGet, type Schema } from '../../../api';
import { Download, Period, Table, Time, type Column } from '../../../kit';
import { CHANNELS, PRICE, type Auction } from '../words';
import { lotOf, type Bid } from './bid-rows';

export type BidSet = Schema<'BidSet'>;

export function Receipt({ id }: { id: string }) {
  const save = async () => {
    const acknowledgement = await get('/v1/auctions/{id}/bids/acknowledgement', { path: { id } });
    const file = new Blob([JSON.stringify(acknowledgement, null, 2)], { type: 'application/json' });
    saveFile(`${id}-receipt-${acknowledgement.version}.json`, file);
  };
  return <Download label="Signed receipt" run={save} />;
}

/** "Version 2, received at 11:04:09 GMT". */
export function Received({ id, version }: { id: string; version: number }) {
  const { data } = useGet(
    '/v1/auctions/{id}/bids/acknowledgement',
    { path: { id } },
    { refreshOn: ['bids.'] },
  );
  if (data?.version !== version) return `Version ${version}`;
  return (
    <>
      Version {version}, received at <Time at={data.receivedAt} format="seconds" />
      {data.channel !== 'platform' && ` by ${CHANNELS[data.channel].toLowerCase()}`}
    </>
  );
}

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
