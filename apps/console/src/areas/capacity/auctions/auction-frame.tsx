import type { ReactNode } from 'react';
import { Callout, Page } from '../../../kit';
import { PRODUCTS, type Auction } from '../words';
import { Headline, Specification, useTitle } from './specification';
import { AuctionStatus } from './status';
import { OfferedUnits } from './submitters';
import { PublishedBids, UnitResults } from './unit-results';

export function AuctionFrame(props: {
  auction: Auction;
  back: { to: string; label: string };
  about?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}) {
  const { auction, about, children, ...page } = props;
  return (
    <Page
      {...page}
      title={useTitle(auction)}
      status={<AuctionStatus of={auction} />}
      about={
        <>
          {PRODUCTS[auction.product]} auction {auction.id}. {about}
        </>
      }
    >
      <Headline auction={auction} />
      {auction.status === 'cancelled' && (
        <Callout tone="neutral" title="Cancelled, with no rights sold">
          {auction.endReason}
        </Callout>
      )}
      <div className="with-aside">
        <div className="stack">{children}</div>
        <div className="stack">
          <Specification auction={auction} />
        </div>
      </div>
    </Page>
  );
}

/** What needs no role to be seen. */
export function OpenToAll({ auction }: { auction: Auction }) {
  if (auction.status === 'final') return <PublishedBids auction={auction} />;
  return auction.results ? (
    <UnitResults units={auction.results} />
  ) : (
    <OfferedUnits auction={auction} />
  );
}
