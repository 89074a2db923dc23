import { send, useGet, useHasPassed } from '../../../api';
import { Action, field, useParam, useParticipants } from '../../../kit';
import { unitOffersField, when } from '../fields';
import { isDaily, type Auction } from '../words';
import { useVoidClearing } from './contestations';
import { useTitle } from './specification';
import { isLive, useStatus } from './status';

/** Who the last clearing left out, whether it stands or a contestation voided it. */
function useExcluded(auction: Auction): string[] {
  const clearing = useVoidClearing(auction);
  const { data } = useGet(
    '/v1/capacity/auctions/{id}/result',
    { path: { id: auction.id }, query: clearing ? { clearing } : undefined },
    { enabled: auction.results !== null || clearing !== undefined },
  );
  return (data?.bidders ?? [])
    .filter(({ bids }) => bids.some(({ outcome }) => outcome === 'excluded'))
    .map(({ participant }) => participant);
}

function Correct({ auction, onDone }: { auction: Auction; onDone: () => void }) {
  const { id, product } = auction;
  const before = useExcluded(auction);
  const { choices } = useParticipants();
  return (
    <Action
      wide
      label="Correct"
      title="Correct the auction"
      submit="Correct and clear"
      consequence="The auction clears on these terms and today’s credit limits. Any earlier result is void, and the time to contest starts again. Every participant is told your reason."
      fields={{
        reason: field.paragraph('Reason'),
        offeredMw: field.number('Offer, returns aside', {
          optional: true,
          unit: 'MW',
          placeholder: 'Unchanged',
        }),
        units: when(isDaily(product), unitOffersField()),
        excluded: field.choices('Leave out the bids of', choices, {
          optional: true,
          initial: before,
        }),
      }}
      run={({ excluded, ...terms }) => {
        // Left out of the request, the exclusions stay, even those that this page could not read.
        const isSame = excluded.toSorted().join() === before.toSorted().join();
        const body = isSame ? terms : { ...terms, excluded };
        return send('post', '/v1/capacity/auctions/{id}/correction', { path: { id }, body });
      }}
      done="The result is corrected"
      onDone={onDone}
    />
  );
}

function Cancel({ auction }: { auction: Auction }) {
  const { id, product, fallback } = auction;
  const isDayAhead = product === 'day-ahead';
  const hasNotOpened = useStatus(auction) === 'announced';
  const curtails = isDayAhead
    ? ' Unless another auction will replace it, the day’s unnominated long-term rights are curtailed.'
    : '';
  return (
    <Action
      danger
      label="Cancel auction"
      title={`Cancel the auction: ${useTitle(auction)}`}
      consequence={`No rights are sold, and returns and credit go back. This cannot be undone.${curtails}`}
      fields={{
        reason: field.paragraph('Reason'),
        rerun: when(
          isDayAhead,
          field.flag('Another auction will replace it', { initial: hasNotOpened && !fallback }),
        ),
      }}
      run={(body) => send('post', '/v1/capacity/auctions/{id}/cancel', { path: { id }, body })}
      done={`Auction ${id} is cancelled`}
    />
  );
}

/** What the trader can do next. */
export function Steps({ auction }: { auction: Auction }) {
  const path = { id: auction.id };
  const status = useStatus(auction);
  const mayFinalise = useHasPassed(auction.contestationEnds) || auction.contestationMinutes === 0;
  const [, setClearing] = useParam('clearing');
  const showLatest = () => setClearing(null);
  if (!isLive(auction)) return null;
  return (
    <>
      <Cancel auction={auction} />
      {(status === 'processing' || status === 'provisional') && (
        <Correct auction={auction} onDone={showLatest} />
      )}
      {status === 'processing' && (
        <Action
          primary
          label="Clear"
          title="Clear the auction"
          consequence="Bids beyond a participant’s credit are dropped, and each bidder is told its provisional result."
          run={() => send('post', '/v1/capacity/auctions/{id}/clear', { path })}
          done="The result is provisional"
          onDone={showLatest}
        />
      )}
      {status === 'provisional' && (
        <Action
          primary
          disabled={!mayFinalise}
          label="Finalise"
          title="Finalise the result"
          consequence="The winners get their rights and owe their price. The result and its anonymous bids are published. This cannot be undone."
          run={() => send('post', '/v1/capacity/auctions/{id}/finalise', { path })}
          done="The result is final"
          onDone={showLatest}
        />
      )}
    </>
  );
}
