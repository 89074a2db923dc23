import { useParams } from 'react-router';
import { download, useGet } from '../../../api';
import { Callout, Download, PendingPage } from '../../../kit';
import { AuctionFrame, OpenToAll } from '../auctions/auction-frame';
import { isLive } from '../auctions/status';

const back = { to: '/public/capacity', label: 'Capacity results' };

export default function ResultPage() {
  const { id = '' } = useParams();
  const reading = useGet('/v1/capacity/public/auctions/{id}', { path: { id } }, { pollMs: 30_000 });
  const auction = reading.data;
  if (!auction) return <PendingPage title={`Auction ${id}`} back={back} query={reading} />;
  const { interconnector, direction, product, period } = auction;
  const save = () =>
    download('/v1/capacity/public/auctions.csv', {
      query: { interconnector, direction, product, period },
    });
  return (
    <AuctionFrame
      auction={auction}
      back={back}
      actions={auction.status === 'final' && <Download label="Result as CSV" run={save} />}
    >
      {isLive(auction) && (
        <Callout>The result and its anonymous bids will be here once they are final.</Callout>
      )}
      <OpenToAll auction={auction} />
    </AuctionFrame>
  );
}
