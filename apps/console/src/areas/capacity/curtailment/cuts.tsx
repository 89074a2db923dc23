import type { ReactNode } from 'react';
import { Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis } from 'recharts';
import { useHasRole, type Schema } from '../../../api';
import {
  Chart,
  CHART,
  COLOURS,
  Exact,
  formatMw,
  formatNumber,
  Num,
  Panel,
  Stat,
  Stats,
  Table,
  useParam,
  wordsOf,
} from '../../../kit';
import { COLUMN, deliveryInWords, useNames, wayOf } from '../words';

type Period = Schema<'CurtailedPeriod'>;
type Cut = Schema<'HolderCurtailment'>;

const STAGES: Record<Period['stage'], string> = {
  'before-gate': 'Before the long-term gate',
  'before-firmness': 'Before the firmness deadline',
  'after-firmness': 'After the firmness deadline',
};
const heldMw = (cut: Cut) => cut.openMw + cut.lapsedMw + cut.nominatedMw;
const lostMw = (cut: Cut) => cut.openCutMw + cut.lapsedCutMw + cut.nominatedCutMw;
const PARTS = [
  { label: 'Kept', colour: COLOURS.blue, mwOf: (cut: Cut) => heldMw(cut) - lostMw(cut) },
  { label: 'Cut', colour: COLOURS.orange, mwOf: lostMw },
];

function Holders({ period, actions }: { period: Period; actions: ReactNode }) {
  const { holder, holderOf } = useNames();
  const { holders } = period;
  const isHolder = useHasRole('participant');
  const mw = (header: string, value: (cut: Cut) => number, wide = true) => ({
    header,
    unit: 'MW',
    wide,
    value,
    total:
      holders.length > 1
        ? formatNumber(holders.reduce((total, cut) => total + value(cut), 0))
        : undefined,
  });
  return (
    <Panel
      flush
      title={`${deliveryInWords(period)}, ${wayOf(period.direction)}`}
      actions={actions}
      about={`${STAGES[period.stage]}, under section ${period.clause} of the Border Specific Annex.`}
    >
      {!isHolder && (
        <div className="panel-body">
          <Chart
            label="What each holder keeps and loses"
            height={40 + 30 * holders.length}
            x="MW"
            keys={PARTS}
          >
            <BarChart {...CHART.frame} layout="vertical" data={holders}>
              <CartesianGrid {...CHART.grid} vertical horizontal={false} />
              <XAxis {...CHART.axis} type="number" />
              <YAxis
                {...CHART.axis}
                type="category"
                dataKey="participant"
                tickFormatter={holderOf}
                width={170}
              />
              <Tooltip {...CHART.tooltip} formatter={(value) => formatMw(Number(value))} />
              {PARTS.map(({ label, colour, mwOf }) => (
                <Bar
                  {...CHART.series}
                  key={label}
                  stackId="all"
                  name={label}
                  fill={colour}
                  dataKey={mwOf}
                  barSize={16}
                />
              ))}
            </BarChart>
          </Chart>
        </div>
      )}
      <div className="capacity-grid">
        <Table
          label="Cuts by holder"
          rows={holders}
          columns={[
            !isHolder && { ...holder, total: holders.length > 1 ? 'Total' : undefined },
            mw('Open', (cut) => cut.openMw),
            mw('Lapsed', (cut) => cut.lapsedMw),
            mw('Nominated', (cut) => cut.nominatedMw),
            mw('Opposite flow', (cut) => cut.oppositeNominatedMw),
            mw('Cut from open', (cut) => cut.openCutMw, false),
            mw('Cut from lapsed', (cut) => cut.lapsedCutMw, false),
            mw('Cut from nominated', (cut) => cut.nominatedCutMw, false),
          ]}
        />
      </div>
    </Panel>
  );
}

/** A preview and a confirmed curtailment have the same figures. `actionsOf` takes a period's number. */
export function Cuts(props: {
  of: { periods: Period[]; cutMwh: string };
  actionsOf?: (period: number) => ReactNode;
}) {
  const { periods, cutMwh } = props.of;
  const [place, setPlace] = useParam('period');
  const period = periods[Number(place) - 1] ?? periods[0];
  const isHolder = useHasRole('participant');
  const losers = new Set(
    periods.flatMap(({ holders }) => holders.filter(lostMw).map(({ participant }) => participant)),
  );
  if (!period) return null;
  return (
    <>
      <Stats>
        <Stat label={isHolder ? 'You lose' : 'Holders lose'}>
          <Num value={cutMwh} unit="MWh" />
        </Stat>
        <Stat label="Deepest shortage">
          <Num value={Math.max(...periods.map(({ shortageMw }) => shortageMw))} unit="MW" />
        </Stat>
        {!isHolder && <Stat label="Holders cut">{losers.size}</Stat>}
      </Stats>
      <Panel flush title="Periods" about={periods.length > 1 && 'Choose one to see its cuts.'}>
        <Table
          label="Periods"
          rows={periods}
          maxHeight={300}
          onSelect={(row) => setPlace(String(periods.indexOf(row) + 1))}
          isSelected={(row) => row === period}
          columns={[
            {
              ...COLUMN.delivery,
              cell: (row) => <span className="change">{deliveryInWords(row)}</span>,
            },
            { ...COLUMN.direction, wide: true },
            { header: 'Reason', value: (row) => wordsOf(row.reason) },
            { header: 'Capability', unit: 'MW', wide: true, value: (row) => row.capabilityMw },
            { header: 'Short by', unit: 'MW', wide: true, value: (row) => row.shortageMw },
            {
              header: 'Share cut',
              unit: '%',
              value: (row) => new Exact(row.ratio).times(100).toFixed(1),
            },
          ]}
        />
      </Panel>
      <Holders period={period} actions={props.actionsOf?.(periods.indexOf(period) + 1)} />
    </>
  );
}
