import { useMemo } from 'react';
import { send, useGet, useMe, type Schema } from '../../../api';
import { Action, Callout, Loaded, Panel, Table, Time, To } from '../../../kit';
import { Receipt, Received, Unsent } from '../../../kit/drafts';
import { useStatus } from '../auctions/status';
import { COLUMN, useNames, type Auction } from '../words';
import { BidEditor, draftName } from './bid-editor';
import { bidSheet, type Bid } from './bid-sheet';

type Props = { auction: Auction; stored: Schema<'CapacityBidSet'> };

function BidsTable({ auction, label, bids }: { auction: Auction; label: string; bids: Bid[] }) {
  return (
    <Table
      label={label}
      rows={bids}
      maxHeight={300}
      empty="You have no bids in this auction"
      columns={[auction.units.length > 1 && COLUMN.hours, COLUMN.volume, COLUMN.price]}
    />
  );
}

function Defaults({ auction, stored: { version, defaultBids } }: Props) {
  const isOpen = useStatus(auction) === 'open';
  if (version > 0 || defaultBids.length === 0) return null;
  const keepOut = (
    <Action
      label="Keep them out"
      consequence="Your default bids will not enter this auction. You can still submit others until the deadline."
      run={() => send('delete', '/v1/capacity/auctions/{id}/bids', { path: { id: auction.id } })}
      done="Your default bids stay out of this auction"
    />
  );
  return (
    <Panel
      flush
      title="Your default bids"
      about="They enter this auction unless you submit others."
      actions={isOpen && keepOut}
    >
      <BidsTable auction={auction} label="Your default bids" bids={defaultBids} />
    </Panel>
  );
}

function Entry({ auction, stored }: Props) {
  const { data } = useGet(
    '/v1/participants/{code}',
    { path: { code: useMe().participant ?? '' } },
    { refreshOn: ['participant.'] },
  );
  const { linkOf } = useNames();
  if (data?.status === 'suspended')
    return (
      <Callout tone="bad" title="You are suspended, and may not bid until reinstated">
        {data.suspensions.at(-1)?.reason}
      </Callout>
    );
  if (
    data &&
    (data.status === 'onboarding' || !data.interconnectors.includes(auction.interconnector))
  )
    return (
      <Callout
        tone="warn"
        title={`You are not registered for ${linkOf(auction.interconnector)}, and may not bid`}
      />
    );
  return <BidEditor auction={auction} stored={stored} />;
}

function Sealed({ auction, stored }: Props) {
  const sheet = useMemo(() => bidSheet(auction.units), [auction.units]);
  const isProcessing = auction.status !== 'cancelled';
  return (
    <>
      {isProcessing && (
        <Unsent name={draftName(auction.id)} sheet={sheet} standing={stored.bids}>
          Only the acknowledged bids below are in the auction.
        </Unsent>
      )}
      {isProcessing && (
        <Callout title="Bidding has closed">Your result will appear here by itself.</Callout>
      )}
      {(stored.version > 0 || stored.defaultBids.length === 0) && (
        <Panel
          flush
          title="Your acknowledged bids"
          about={
            stored.version > 0 && (
              <Received kind="capacity" id={auction.id} version={stored.version} />
            )
          }
          actions={stored.version > 0 && <Receipt kind="capacity" id={auction.id} />}
        >
          <BidsTable auction={auction} label="Your acknowledged bids" bids={stored.bids} />
        </Panel>
      )}
    </>
  );
}

/** A participant's bids, until there is a result. */
export function OwnBids({ auction }: { auction: Auction }) {
  const status = useStatus(auction);
  const reading = useGet('/v1/capacity/auctions/{id}/bids', { path: { id: auction.id } });
  return (
    <Loaded query={reading}>
      {(stored) => (
        <>
          {status === 'announced' && (
            <Callout
              title={
                <>
                  Bidding opens at <Time at={auction.opensAt} />
                </>
              }
            >
              Bids are only as good as <To to="/capacity/credit">your credit</To> when the auction
              is cleared.
            </Callout>
          )}
          {status !== 'announced' && status !== 'open' && (
            <Sealed auction={auction} stored={stored} />
          )}
          {status !== 'cancelled' && <Defaults auction={auction} stored={stored} />}
          {status === 'open' && <Entry auction={auction} stored={stored} />}
        </>
      )}
    </Loaded>
  );
}
