import { Button } from '@mantine/core';
import { Link, useParams } from 'react-router';
import { download, inWords, send, useGet, useHasRole, useList } from '../../../api';
import {
  Callout,
  Do,
  Download,
  Loaded,
  Page,
  Panel,
  PendingPage,
  Slot,
  Table,
  UrlTabs,
  useParam,
} from '../../../kit';
import { SkipTo } from '../../sandbox/clock';
import { Particulars } from '../particulars';
import { AuctionStatus, LOT, PRICE, RESULT, useStatus, type Auction, type Lot } from '../words';
import '../trading.css';
import { Bidders } from './bidders';
import { CompareRuns } from './compare-runs';
import { Headline } from './headline';
import { Publication } from './publication';
import type { Clearing } from './run';
import { RunResult } from './run-result';
import { Cancel, ChangeVolume, Close, Extend } from './steps';
import { Terms } from './terms';
import { useMaySeeBids } from './use-run';

/** Time alone adds to a live auction's warnings. */
const WARNINGS_POLL_MS = 30_000;

function Requirement({ auction, mayChange }: { auction: Auction; mayChange: boolean }) {
  const { lots, limits = [], status } = auction;
  return (
    <Panel
      flush
      title="Lots"
      about={
        limits.length > 0 &&
        `Limits apply on ${[...new Set(limits.flatMap((limit) => limit.interconnectors))].join(', ')}.`
      }
    >
      <Table<Lot>
        label="Lots"
        rows={lots}
        columns={[
          LOT.number,
          LOT.side,
          LOT.delivery,
          LOT.links,
          LOT.volume,
          LOT.defaultPrice,
          lots.some((lot) => lot.reservePrice) && {
            header: 'Reserve',
            unit: PRICE,
            value: (lot) => lot.reservePrice,
          },
          status === 'closed' && RESULT.cleared,
          status === 'closed' && RESULT.clearing,
          mayChange && {
            header: 'Actions',
            kind: 'actions',
            cell: (lot) => <ChangeVolume auction={auction} lot={lot} />,
          },
        ]}
      />
    </Panel>
  );
}

function TraderSteps({
  auction,
  isOpen,
  latest,
}: {
  auction: Auction;
  isOpen: boolean;
  latest?: Clearing;
}) {
  const clear = () => send('post', '/v1/auctions/{id}/clear', { path: { id: auction.id } });
  return (
    <>
      <Cancel auction={auction} />
      {!latest && <Extend auction={auction} isOpen={isOpen} />}
      {!isOpen &&
        (latest?.standing === 'provisional' ? (
          // The key shuts the dialog if a colleague's rerun changes what it would close on.
          <Close key={latest.clearing} auction={auction} on={latest} />
        ) : (
          <Do primary label={latest ? 'Clear again' : 'Clear'} run={clear} />
        ))}
    </>
  );
}

function Desk({ auction }: { auction: Auction }) {
  const { id, test, warnings = [] } = auction;
  const status = useStatus(auction);
  const [isTrader, isStaff, maySeeBids] = [
    useHasRole('trader'),
    !useHasRole('owner'),
    useMaySeeBids(),
  ];
  const [isOpen, isProcessing] = [status === 'open', status === 'processing'];
  const options = { enabled: isStaff && !isOpen, refreshOn: ['auction.', 'bids.'] };
  const runs = useList('/v1/auctions/{id}/clearings', { path: { id } }, options);
  const clearings = runs.data ?? [];
  const latest = clearings.at(-1);
  const [runNumber] = useParam('run');
  const shown = clearings.find(({ clearing }) => String(clearing) === runNumber) ?? latest;
  const requirement = <Requirement auction={auction} mayChange={isTrader && isOpen} />;
  const bidders = isStaff && <Bidders auction={auction} isOpen={isOpen} />;

  const result = shown ? (
    <>
      {shown !== latest && (
        <Callout
          action={
            <Button component={Link} to="?" variant="default">
              Show the latest
            </Button>
          }
        >
          This is run {shown.clearing}. The latest is run {latest?.clearing}.
        </Callout>
      )}
      <RunResult auction={auction} clearing={shown} />
    </>
  ) : (
    requirement
  );

  return (
    <Page
      title={`Auction ${id}`}
      status={<AuctionStatus of={auction} />}
      back={isStaff ? { to: '/auctions', label: 'Trade auctions' } : undefined}
      actions={
        <>
          {isOpen && <SkipTo to={auction.bidDeadline} />}
          {maySeeBids && shown && (
            <Download
              label="Evidence"
              run={() =>
                download(
                  '/v1/auctions/{id}/evidence',
                  { path: { id }, query: { clearing: shown.clearing } },
                  `${id}-run-${shown.clearing}.json`,
                )
              }
            />
          )}
          {isTrader && (isOpen || (isProcessing && runs.data)) && (
            <TraderSteps auction={auction} isOpen={isOpen} latest={latest} />
          )}
          {isStaff && status === 'closed' && (
            <Button component={Link} to={`/trades?auction=${id}`} variant="default">
              Its trades
            </Button>
          )}
        </>
      }
    >
      <Headline
        auction={auction}
        status={status}
        clearing={status === 'cancelled' ? undefined : shown}
      />
      {warnings.length > 0 && <Callout tone="warn">{warnings.map(inWords).join(' ')}</Callout>}
      {auction.cancelReason && (
        <Callout tone="neutral" title="Cancelled, with no trade formed">
          {auction.cancelReason}
        </Callout>
      )}
      {isProcessing && runs.data?.length === 0 && (
        <Callout title="The window has closed, and the bids are still sealed">
          Clearing gives a provisional result that only staff see. After it, the window cannot be
          reopened.
        </Callout>
      )}
      {isProcessing && latest?.standing === 'void' && (
        <Callout tone="warn" title={`Run ${latest.clearing} is out of date`}>
          The terms or the bids have changed since. The auction must be cleared again before it can
          close.
        </Callout>
      )}
      {isStaff && <Slot name="auction" props={{ auction }} />}
      {isOpen || !isStaff ? (
        <>
          {requirement}
          {bidders}
          <Particulars auction={auction} />
        </>
      ) : (
        <Loaded query={runs}>
          {() => (
            <UrlTabs
              tabs={[
                { value: 'result', label: shown ? 'Result' : 'Lots', content: result },
                isTrader &&
                  isProcessing && {
                    value: 'terms',
                    label: 'Reserves, priorities and limits',
                    content: <Terms auction={auction} />,
                  },
                maySeeBids &&
                  clearings.length > 1 && {
                    value: 'compare',
                    label: 'Compare runs',
                    content: <CompareRuns auction={auction} clearings={clearings} />,
                  },
                { value: 'bidders', label: 'Who has bid', content: bidders },
                !test && {
                  value: 'publication',
                  label: 'Publication',
                  content: <Publication auction={auction} />,
                },
                {
                  value: 'particulars',
                  label: 'Particulars',
                  content: (
                    <>
                      {shown && requirement}
                      <Particulars auction={auction} />
                    </>
                  ),
                },
              ]}
            />
          )}
        </Loaded>
      )}
    </Page>
  );
}

export default function DeskPage() {
  const { id = '' } = useParams();
  const auction = useGet(
    '/v1/auctions/{id}',
    { path: { id } },
    { refreshOn: ['auction.'], pollMs: WARNINGS_POLL_MS },
  );
  if (auction.data) return <Desk auction={auction.data} />;
  return <PendingPage title={`Auction ${id}`} query={auction} />;
}
