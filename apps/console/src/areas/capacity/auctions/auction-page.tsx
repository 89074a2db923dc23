import { useParams } from 'react-router';
import { STAFF, useGet, useHasPassed, useHasRole } from '../../../api';
import { PendingPage, To, useParam } from '../../../kit';
import { SkipTo } from '../../sandbox/clock';
import { OwnBids } from '../bidding/own-bids';
import { dayOf } from '../days';
import type { Auction } from '../words';
import { AuctionFrame, OpenToAll } from './auction-frame';
import { Contest, Contestations, VoidResult } from './contestations';
import { Outcomes } from './outcomes';
import { Returns } from './returns';
import { StaffResult } from './staff-result';
import { useStatus } from './status';
import { Steps } from './steps';
import { Submitters } from './submitters';

const back = { to: '/capacity/auctions', label: 'Capacity auctions' };

function Skip({ auction }: { auction: Auction }) {
  const status = useStatus(auction);
  const ends = useHasPassed(auction.contestationEnds) ? null : auction.contestationEnds;
  if (status === 'announced') return <SkipTo to={auction.opensAt} label="Skip to the opening" />;
  if (status === 'open') return <SkipTo to={auction.bidDeadline} />;
  return status === 'provisional' && ends && <SkipTo to={ends} label="Skip the time to contest" />;
}

function Desk({ auction }: { auction: Auction }) {
  const status = useStatus(auction);
  const [isStaff, isTrader, isBidder] = [
    useHasRole(...STAFF),
    useHasRole('trader'),
    useHasRole('participant'),
  ];
  const isCleared = auction.results !== null && status !== 'cancelled';
  const [earlier] = useParam('clearing');
  const rights = `/capacity/rights?link=${auction.interconnector}&day=${dayOf(auction.start)}`;
  return (
    <AuctionFrame
      auction={auction}
      back={back}
      about={status === 'final' && <To to={rights}>See the rights</To>}
      actions={
        <>
          <Skip auction={auction} />
          {isTrader && <Steps auction={auction} />}
          {isBidder && <Contest auction={auction} />}
        </>
      }
    >
      {(isStaff || isBidder) && (
        <>
          <VoidResult auction={auction} />
          <Contestations auction={auction} />
        </>
      )}
      {isStaff &&
        (isCleared || earlier ? (
          <StaffResult auction={auction} />
        ) : (
          <Submitters auction={auction} />
        ))}
      {isBidder && (isCleared ? <Outcomes auction={auction} /> : <OwnBids auction={auction} />)}
      {(isStaff || isBidder) && auction.returnsDeadline && <Returns auction={auction} />}
      {!(isStaff && isCleared) && !(isBidder && status === 'open') && (
        <OpenToAll auction={auction} />
      )}
    </AuctionFrame>
  );
}

export default function AuctionPage() {
  const { id = '' } = useParams();
  const auction = useGet('/v1/capacity/auctions/{id}', { path: { id } }, { pollMs: 30_000 });
  if (auction.data) return <Desk auction={auction.data} />;
  return <PendingPage title={`Auction ${id}`} back={back} query={auction} />;
}
