import { Button } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useParams } from 'react-router';
import { useGet, useMe, useNotices, type Schema } from '../../../api';
import {
  Callout,
  Countdown,
  formatNumber,
  Loaded,
  Num,
  Page,
  Panel,
  PendingPage,
  Period,
  Slot,
  Stat,
  Stats,
  Table,
  Time,
  useLinks,
} from '../../../kit';
import { SkipTo } from '../../sandbox/clock';
import { Particulars } from '../particulars';
import {
  AuctionStatus,
  LOT,
  RESULT,
  describeLots,
  spanOf,
  totalMw,
  useStatus,
  type Auction,
} from '../words';
import '../trading.css';
import type { BidSet } from './acknowledged';
import { AfterDeadline, UnsentDraft } from './after-deadline';
import { BidEditor } from './bid-editor';
import { Outcomes } from './outcomes';

/** A figure that changes while one is typing is easily missed. */
function ChangeNotice({ id }: { id: string }) {
  const [notice, setNotice] = useState<{ at: string; isDeadline: boolean; reason?: string }>();
  useNotices(({ type, at, data }) => {
    if (type !== 'auction.changed' || data.auction !== id) return;
    const { changes, reason } = data as { changes: { path: string }[]; reason?: string };
    setNotice({ at, reason, isDeadline: changes.some(({ path }) => path === 'bidDeadline') });
  });
  if (!notice) return null;
  const dismiss = (
    <Button variant="default" onClick={() => setNotice(undefined)}>
      Dismiss
    </Button>
  );
  return (
    <Callout tone="warn" action={dismiss}>
      <strong>
        {notice.isDeadline ? 'The Bid Deadline was extended' : "A lot's volume was changed"}
      </strong>{' '}
      at <Time at={notice.at} format="time" />. {notice.reason}
    </Callout>
  );
}

function Lots({ auction: { lots, status } }: { auction: Auction }) {
  const isClosed = status === 'closed';
  return (
    <Panel flush title={isClosed ? 'Results of the lots' : status !== 'open' && 'Lots'}>
      <Table
        label="Lots"
        rows={lots}
        maxHeight={isClosed ? undefined : 216}
        columns={[
          LOT.number,
          { ...LOT.side, wide: isClosed },
          { ...LOT.delivery, wide: isClosed, wrap: true },
          !isClosed && LOT.links,
          {
            ...LOT.volume,
            cell: ({ volumeMw, openingVolumeMw }) => (
              <>
                {volumeMw !== openingVolumeMw && (
                  <span className="about">was {formatNumber(openingVolumeMw)}&ensp;</span>
                )}
                {formatNumber(volumeMw)}
              </>
            ),
          },
          ...(isClosed
            ? [RESULT.cleared, RESULT.best, RESULT.clearing, RESULT.average]
            : [LOT.defaultPrice]),
        ]}
      />
    </Panel>
  );
}

function Won({ id }: { id: string }) {
  const { data } = useGet('/v1/auctions/{id}/bids/outcomes', { path: { id } }, { fixed: true });
  const wonMw =
    data &&
    totalMw(
      data.bids.flatMap(({ outcomes }) => outcomes),
      (each) => each.acceptedMw,
    );
  return (
    <Stat
      label="You won"
      note={
        data && `of the ${formatNumber(totalMw(data.bids, (bid) => bid.volumeMw))} MW that you bid`
      }
    >
      <Num value={wonMw} unit="MW" />
    </Stat>
  );
}

function OwnBids(props: { auction: Auction; stored: BidSet; participant: Schema<'Participant'> }) {
  const { auction, stored, participant } = props;
  const status = useStatus(auction);
  const market = {
    lots: auction.lots,
    ownLinks: participant.interconnectors,
    links: useLinks().all,
  };
  if (status === 'closed') return <Outcomes auction={auction} />;
  if (status !== 'open') {
    return (
      <>
        {status === 'processing' && <UnsentDraft id={auction.id} stored={stored} market={market} />}
        <AfterDeadline auction={auction} stored={stored} />
      </>
    );
  }
  if (participant.status === 'suspended') {
    return (
      <Callout tone="bad" title="You are suspended, and may not bid until reinstated">
        {participant.suspensions.at(-1)?.reason}
      </Callout>
    );
  }
  if (participant.status === 'onboarding' && !auction.test) {
    return (
      <Callout tone="warn" title="You are not registered yet">
        Until you are, you may bid only in test auctions.
      </Callout>
    );
  }
  return <BidEditor {...props} />;
}

export function Bidding({ auction, note }: { auction: Auction; note?: ReactNode }) {
  const { id, lots, bidDeadline } = auction;
  const status = useStatus(auction);
  const code = useMe().participant ?? '';
  const participant = useGet(
    '/v1/participants/{code}',
    { path: { code } },
    { refreshOn: ['participant.'] },
  );
  const stored = useGet('/v1/auctions/{id}/bids', { path: { id } }, { refreshOn: ['bids.'] });
  return (
    <Page
      title={`Auction ${id}`}
      status={<AuctionStatus of={auction} />}
      actions={status === 'open' && <SkipTo to={bidDeadline} />}
    >
      {note}
      <Stats>
        {status === 'closed' ? (
          <Won id={id} />
        ) : (
          <Stat
            label={status === 'open' ? 'Time left to bid' : 'Bid Deadline'}
            note={<Time at={bidDeadline} format="seconds" both />}
          >
            {status === 'cancelled' ? 'Cancelled' : <Countdown to={bidDeadline} />}
          </Stat>
        )}
        <Stat label={describeLots(lots)} note={<Period of={spanOf(lots)} />}>
          <Num value={totalMw(lots, (lot) => lot.volumeMw)} unit="MW" />
        </Stat>
      </Stats>
      {auction.cancelReason && (
        <Callout tone="neutral" title="Cancelled, with no trade formed">
          {auction.cancelReason}
        </Callout>
      )}
      {status === 'open' && <ChangeNotice id={id} />}
      <Slot name="bidding" props={{ auction }} />
      {status === 'open' && <Lots auction={auction} />}
      <Loaded query={participant}>
        {(own) => (
          <Loaded query={stored}>
            {(set) => <OwnBids auction={auction} stored={set} participant={own} />}
          </Loaded>
        )}
      </Loaded>
      {status !== 'open' && <Lots auction={auction} />}
      <Particulars auction={auction} />
    </Page>
  );
}

export default function BiddingPage() {
  const { id = '' } = useParams();
  const auction = useGet('/v1/auctions/{id}', { path: { id } }, { refreshOn: ['auction.'] });
  if (auction.data) return <Bidding auction={auction.data} />;
  return <PendingPage title={`Auction ${id}`} query={auction} />;
}
