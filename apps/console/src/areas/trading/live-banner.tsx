import { Button } from '@mantine/core';
import { Link, useLocation } from 'react-router';
import { useGet, type Me } from '../../api';
import { Callout, Countdown } from '../../kit';
import { isLive, useStatus, type Auction } from './words';

/** A live auction is among the newest, but for any test auctions opened since. */
export function useNewestAuctions(enabled = true) {
  return useGet('/v1/auctions', { query: { limit: 25 } }, { enabled, refreshOn: ['auction.'] });
}

function Banner({ auction, isTrader }: { auction: Auction; isTrader: boolean }) {
  const isOpen = useStatus(auction) === 'open';
  if (!isOpen && !isTrader) return null;
  const go = (
    <Button component={Link} to={isTrader ? `/auctions/${auction.id}` : '/bid'}>
      {isTrader ? 'Go to the auction' : 'Bid now'}
    </Button>
  );
  return (
    <Callout tone={isOpen ? 'info' : 'warn'} action={go}>
      <strong>Auction {auction.id}</strong>{' '}
      {isOpen ? (
        <>
          is open for bids, with <Countdown to={auction.bidDeadline} /> left.
        </>
      ) : (
        'is past its deadline, and waits to be cleared and closed.'
      )}
    </Callout>
  );
}

/** Follows the Duty Trader and participants to every other page while an auction is live. */
export default function LiveBanner({ me }: { me: Me }) {
  const { pathname } = useLocation();
  const isTrader = me.role === 'trader';
  const newest = useNewestAuctions(isTrader || me.role === 'participant');
  const auction = newest.data?.items.find((each) => isLive(each) && !each.test);
  if (!auction || ['/bid', '/tasks', `/auctions/${auction.id}`].includes(pathname)) return null;
  return <Banner auction={auction} isTrader={isTrader} />;
}
