import type { ReactNode } from 'react';
import { Countdown, Facts, formatMw, Money, Panel, Stat, Stats, Table, Time } from '../../../kit';
import {
  COLUMN,
  deliveryInWords,
  minutesInWords,
  periodInWords,
  PRODUCTS,
  useNames,
  type Auction,
} from '../words';
import { meanPriceOf, rangeOf } from './figures';
import { useStatus } from './status';

const SOURCES: Record<Auction['drawsOn'], string> = {
  'yearly-split': 'The split of the yearly NTC',
  reserve: 'The monthly reserve',
  'monthly-atc': 'The monthly ATC',
  link: 'The link’s rating, with no plan',
  ledger: 'What is free on the day',
};

export function useTitle(auction: Auction): string {
  return `${useNames().corridorOf(auction)}, ${periodInWords(auction)}`;
}

function Clock({ auction }: { auction: Auction }) {
  const status = useStatus(auction);
  const { opensAt, bidDeadline, contestationEnds } = auction;
  const stat = (label: string, to: string) => (
    <Stat label={label} note={<Time at={to} format="day" />}>
      <Countdown to={to} passed="Ended" />
    </Stat>
  );
  if (status === 'announced') return stat('Bidding opens in', opensAt);
  if (status === 'open' || status === 'processing') return stat('Time left to bid', bidDeadline);
  const isContestable =
    (status === 'provisional' || status === 'contested') && auction.contestationMinutes > 0;
  return isContestable && contestationEnds && stat('Time left to contest', contestationEnds);
}

export function Headline({ auction, children }: { auction: Auction; children?: ReactNode }) {
  const { units, results, returnedMw } = auction;
  const isIndicative = useStatus(auction) === 'announced';
  const mw = (label: string, figures: number[], note?: string) => (
    <Stat label={label} note={note}>
      {rangeOf(figures)} <span className="unit">MW</span>
    </Stat>
  );
  return (
    <Stats>
      <Clock auction={auction} />
      {mw(
        isIndicative ? 'Indicative offer' : 'Offered',
        units.map((unit) => unit.offeredMw),
        returnedMw > 0 ? `with ${formatMw(returnedMw)} returned` : undefined,
      )}
      {results && (
        <>
          {mw(
            'Requested',
            results.map((unit) => unit.requestedMw),
          )}
          {mw(
            'Allocated',
            results.map((unit) => unit.allocatedMw),
          )}
          <Stat label={results.length > 1 ? 'Mean price' : 'Price'}>
            <Money value={meanPriceOf(auction)} currency="EUR" per="MWh" />
          </Stat>
        </>
      )}
      {children}
    </Stats>
  );
}

export function Specification({ auction }: { auction: Auction }) {
  const { reductions, returnsDeadline, endedAt } = auction;
  return (
    <>
      <Panel title="Specification">
        <Facts
          of={{
            Product: PRODUCTS[auction.product] + (auction.fallback ? ', as coupling failed' : ''),
            Delivery: deliveryInWords(auction),
            'Draws on': SOURCES[auction.drawsOn],
            'Reserve price': <Money value={auction.reservePrice} currency="EUR" per="MWh" />,
            Announced: <Time at={auction.announcedAt} />,
            'Returns close': returnsDeadline !== null && <Time at={returnsDeadline} />,
            Opens: <Time at={auction.opensAt} />,
            'Bid deadline': <Time at={auction.bidDeadline} />,
            'Time to contest': minutesInWords(auction.contestationMinutes),
            Cleared: auction.automatic ? 'Automatically' : 'By the Duty Trader',
            [auction.status === 'final' ? 'Final' : 'Cancelled']: endedAt !== null && (
              <Time at={endedAt} />
            ),
          }}
        />
      </Panel>
      {reductions.length > 0 && (
        <Panel flush title="Reduction periods">
          <Table
            label="Reduction periods"
            rows={reductions}
            columns={[
              { ...COLUMN.delivery, wrap: true },
              { header: 'Offered', unit: 'MW', value: (row) => row.offeredMw },
            ]}
          />
        </Panel>
      )}
    </>
  );
}
