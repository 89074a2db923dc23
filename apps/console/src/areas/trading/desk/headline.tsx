import { useHasRole } from '../../../api';
import {
  countOf,
  Countdown,
  dateOf,
  formatDate,
  useZone,
  formatMw,
  Money,
  Num,
  Period,
  Stat,
  Stats,
  Time,
} from '../../../kit';
import { describeLots, spanOf, totalMw, type Auction } from '../words';
import { useBidders } from './bidders';
import { costOf, type Clearing } from './run';
import { STANDINGS } from './use-run';

function Timing({ auction, status }: { auction: Auction; status: Auction['status'] }) {
  const { bidDeadline, resultsDueAt, withdrawalOpensAt, endedAt } = auction;
  const zone = useZone();
  if (status === 'open') {
    return (
      <Stat label="Time left to bid" note={<Time at={bidDeadline} format="seconds" both />}>
        <Countdown to={bidDeadline} />
      </Stat>
    );
  }
  if (status === 'processing') {
    const dueAt = resultsDueAt ?? withdrawalOpensAt;
    return (
      <Stat
        label={resultsDueAt ? 'Results due in' : 'Bids are firm for'}
        note={<Time at={dueAt} format="seconds" both />}
      >
        <Countdown to={dueAt} passed={resultsDueAt ? 'Overdue' : 'No longer'} />
      </Stat>
    );
  }
  return (
    <Stat
      label={status === 'closed' ? 'Closed' : 'Cancelled'}
      note={endedAt && formatDate(dateOf(endedAt, zone))}
    >
      <Time at={endedAt} format="time" />
    </Stat>
  );
}

export function Headline(props: {
  auction: Auction;
  status: Auction['status'];
  clearing?: Clearing;
}) {
  const { auction, clearing } = props;
  const { lots } = auction;
  const bidders = useBidders(auction, !useHasRole('owner')).data;
  const cost = clearing && costOf(clearing.trades, lots);
  return (
    <Stats>
      <Timing {...props} />
      <Stat label={describeLots(lots)} note={<Period of={spanOf(lots)} />}>
        <Num value={totalMw(lots, (lot) => lot.volumeMw)} unit="MW" />
      </Stat>
      {bidders && (
        <Stat
          label="Participants with bids"
          note={props.status === 'open' && `of ${bidders.length} who may bid`}
        >
          {bidders.filter(({ submitted }) => submitted?.hasBids).length}
        </Stat>
      )}
      {clearing && cost && (
        <>
          <Stat
            label="Cleared"
            note={`of ${formatMw(totalMw(clearing.lots, (lot) => lot.totalBidMw))} bid, in ${countOf(clearing.trades.length, 'trade')}`}
          >
            <Num value={totalMw(clearing.lots, (lot) => lot.clearedMw)} unit="MW" />
          </Stat>
          <Stat
            label={cost.lt(0) ? 'Net income' : 'Net cost'}
            note={`Run ${clearing.clearing}, ${STANDINGS[clearing.standing].toLowerCase()}`}
          >
            <Money value={cost.abs()} />
          </Stat>
        </>
      )}
    </Stats>
  );
}
