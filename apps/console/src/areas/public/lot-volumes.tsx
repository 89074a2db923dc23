import { Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis } from 'recharts';
import type { Schema } from '../../api';
import { Chart, CHART, COLOURS, formatMw, Panel } from '../../kit';

const VOLUMES = [
  { key: 'volumeMw', label: 'Required', colour: COLOURS.orange },
  { key: 'totalBidMw', label: 'Bid', colour: COLOURS.muted },
  { key: 'clearedMw', label: 'Cleared', colour: COLOURS.blue },
] as const;

export function LotVolumes({ lots }: { lots: Schema<'PublishedLot'>[] }) {
  return (
    <Panel title="Volumes">
      <Chart
        label="The volume required, bid and cleared in each lot"
        height={200}
        y="MW"
        keys={VOLUMES}
      >
        <BarChart {...CHART.frame} data={lots}>
          <CartesianGrid {...CHART.grid} />
          <XAxis {...CHART.axis} dataKey={({ number }: { number: number }) => `Lot ${number}`} />
          <YAxis {...CHART.axis} width={48} />
          <Tooltip {...CHART.tooltip} formatter={(mw) => formatMw(Number(mw))} />
          {VOLUMES.map(({ key, label, colour }) => (
            <Bar
              {...CHART.series}
              key={key}
              dataKey={key}
              name={label}
              fill={colour}
              barSize={lots.length > 8 ? 10 : 28}
            />
          ))}
        </BarChart>
      </Chart>
    </Panel>
  );
}
