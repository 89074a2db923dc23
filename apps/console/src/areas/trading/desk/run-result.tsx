import { Progress } from '@mantine/core';
import {
  Empty,
  formatNumber,
  Loaded,
  Panel,
  Period,
  Table,
  useParam,
  useParticipants,
  useZone,
} from '../../../kit';
import {
  describeLot,
  DIRECTIONS,
  LOT,
  OutcomeStatus,
  PRICE,
  RESULT,
  totalMw,
  type Auction,
} from '../words';
import { MeritChart } from './merit-chart';
import type { Clearing, Run, RunLot } from './run';
import { useMaySeeBids, useRun } from './use-run';

function MeritOrder({ lot }: { lot: RunLot }) {
  const { nameOf } = useParticipants();
  const about = `${describeLot(lot, useZone())}, on ${lot.interconnectors.join(', ')}`;
  const acceptedOn = (id: string) =>
    lot.trades
      .filter(({ bid }) => bid === id)
      .map((trade) => `${trade.interconnector} ${formatNumber(trade.volumeMw)}`)
      .join(', ');
  return (
    <Panel flush title={`Merit order of lot ${lot.number}`} about={about}>
      {lot.meritOrder.length === 0 ? (
        <Empty title="Nobody bid for this lot" />
      ) : (
        <>
          <div className="panel-body">
            <MeritChart lot={lot} />
          </div>
          <Table
            label={`Bids for lot ${lot.number}`}
            rows={lot.meritOrder}
            maxHeight={400}
            columns={[
              { header: 'Place', width: 60, value: (bid) => bid.place },
              { header: 'Participant', value: (bid) => nameOf(bid.participant) },
              { header: 'Links', value: (bid) => bid.interconnectors.join(', ') },
              { header: 'Price', unit: PRICE, value: (bid) => bid.price },
              { header: 'Available', unit: 'MW', value: (bid) => bid.availableMw },
              { header: 'Accepted', unit: 'MW', value: (bid) => bid.acceptedMw },
              { header: 'MW by link', cell: (bid) => acceptedOn(bid.id) },
              {
                header: 'Outcome',
                value: (bid) => bid.outcome,
                cell: (bid) => <OutcomeStatus of={bid.outcome} />,
              },
            ]}
          />
        </>
      )}
    </Panel>
  );
}

function LimitUse({ limits }: Pick<Run, 'limits'>) {
  return (
    <Panel flush title="Use of the limits" about="The most accepted in any one half hour.">
      <Table
        label="Use of the limits"
        rows={limits}
        columns={[
          { header: 'Links', value: (limit) => limit.interconnectors.join(', ') },
          { header: 'Side', value: (limit) => DIRECTIONS[limit.direction] },
          { header: 'Period', cell: (limit) => <Period of={limit} /> },
          { header: 'Limit', unit: 'MW', value: (limit) => limit.maxMw },
          { header: 'Used', unit: 'MW', value: (limit) => limit.peakMw },
          {
            header: 'Share used',
            width: 220,
            cell: ({ maxMw, peakMw = 0 }) => {
              const isReached = peakMw >= Math.floor(maxMw);
              const percent = isReached ? 100 : Math.floor((100 * peakMw) / maxMw);
              return (
                <div className="limit-use">
                  <Progress
                    value={percent}
                    color={isReached ? 'var(--series-2)' : 'var(--series-1)'}
                    aria-label="Share used"
                  />
                  {isReached ? 'Reached' : `${percent}%`}
                </div>
              );
            },
          },
        ]}
      />
    </Panel>
  );
}

function Lots({ run }: { run: Run }) {
  const [number, select] = useParam('lot');
  const maySeeBids = useMaySeeBids();
  const lot = run.lots.find((each) => String(each.number) === number) ?? run.lots[0];
  const total = (mwOf: (each: RunLot) => number) => formatNumber(totalMw(run.lots, mwOf));
  return (
    <>
      <Panel flush>
        <Table
          label="Results by lot"
          rows={run.lots}
          maxHeight={340}
          onSelect={maySeeBids ? (each) => select(String(each.number)) : undefined}
          isSelected={(each) => maySeeBids && each === lot}
          columns={[
            { ...LOT.number, total: 'All' },
            LOT.side,
            LOT.delivery,
            { ...LOT.volume, total: total((each) => each.volumeMw) },
            RESULT.offered,
            {
              ...RESULT.cleared,
              total: total((each) => each.clearedMw),
              cell: ({ clearedMw, volumeMw }) =>
                clearedMw < volumeMw ? (
                  <span className="toned" data-tone="warn">
                    <small>{formatNumber(volumeMw - clearedMw)} short</small>&ensp;
                    {formatNumber(clearedMw)}
                  </span>
                ) : (
                  formatNumber(clearedMw)
                ),
            },
            RESULT.clearing,
            RESULT.average,
            {
              header: 'Cost',
              unit: '£',
              decimals: 2,
              value: (each) => each.cost.toFixed(),
              total: formatNumber(run.cost, 2),
            },
          ]}
        />
      </Panel>
      {maySeeBids && lot && <MeritOrder lot={lot} />}
      {run.limits.length > 0 && <LimitUse limits={run.limits} />}
    </>
  );
}

export function RunResult({ auction, clearing }: { auction: Auction; clearing: Clearing }) {
  return <Loaded query={useRun(auction, clearing)}>{(run) => <Lots run={run} />}</Loaded>;
}
