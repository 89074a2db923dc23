import { send, useHasPassed } from '../../../api';
import { Action, Callout, Panel, Time } from '../../../kit';
import { Receipt, Received, Unsent } from '../../../kit/drafts';
import type { Auction } from '../words';
import { BidsTable, type BidSet } from './acknowledged';
import { bidSheet, type Market } from './bid-rows';

export function UnsentDraft({
  id,
  stored,
  market,
}: {
  id: string;
  stored: BidSet;
  market: Market;
}) {
  return (
    <Unsent name={`bids:${id}`} sheet={bidSheet(market)} standing={stored.bids}>
      Only the acknowledged bids below are in the auction.
    </Unsent>
  );
}

/** Procurement Framework 6.35. */
export function AfterDeadline({ auction, stored }: { auction: Auction; stored: BidSet }) {
  const { id, status, withdrawalOpensAt } = auction;
  const mayWithdraw = useHasPassed(withdrawalOpensAt);
  const isAtStake = status !== 'cancelled' && stored.bids.length > 0;
  return (
    <>
      {status !== 'cancelled' && (
        <Callout title="The window has closed, and the Duty Trader is processing the bids">
          The results will appear here by themselves.{' '}
          {isAtStake && !mayWithdraw && (
            <>
              If they have not by <Time at={withdrawalOpensAt} format="time" />, you may withdraw.
            </>
          )}
        </Callout>
      )}
      <Panel
        flush
        title="Your acknowledged bids"
        about={stored.version > 0 && <Received kind="trade" id={id} version={stored.version} />}
        actions={
          <>
            {stored.version > 0 && <Receipt kind="trade" id={id} />}
            {isAtStake && mayWithdraw && (
              <Action
                danger
                label="Withdraw my bids"
                consequence="All your bids leave this auction. The deadline has passed, so you cannot submit them again."
                run={() => send('delete', '/v1/auctions/{id}/bids', { path: { id } })}
                done="Your bids are withdrawn"
              />
            )}
          </>
        }
      >
        <BidsTable auction={auction} bids={stored.bids} />
      </Panel>
    </>
  );
}
