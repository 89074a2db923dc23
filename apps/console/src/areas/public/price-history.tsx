import { CartesianGrid, Scatter, ScatterChart, Tooltip, XAxis, YAxis } from 'recharts';
import type { Schema } from '../../api';
import { Chart, CHART, COLOURS, formatPrice, formatTime, inZone, Panel, useZone } from '../../kit';

const SIDES = [
  { direction: 'buy', label: 'The operator bought', colour: COLOURS.blue, shape: 'circle' },
  { direction: 'sell', label: 'The operator sold', colour: COLOURS.orange, shape: 'diamond' },
] as const;
const MOST_LOTS = 500;
const DAY_MS = 86_400_000;

export function PriceHistory({ lots }: { lots: readonly Schema<'PublishedLot'>[] }) {
  const zone = useZone();
  const points = lots
    .flatMap(({ direction, start, vwaPrice }) =>
      vwaPrice ? { direction, at: Date.parse(start), price: Number(vwaPrice) } : [],
    )
    .sort((a, b) => a.at - b.at)
    .slice(-MOST_LOTS);
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last) return null;
  const fromMs = inZone(first.at, zone).startOf('day');
  const days = Math.floor((last.at - fromMs.toMillis()) / DAY_MS) + 1;
  const step = Math.ceil(days / 8);
  const ticks = Array.from({ length: Math.ceil(days / step) + 1 }, (_, n) =>
    fromMs.plus({ days: n * step }).toMillis(),
  );
  return (
    <Panel
      title="Average price of each lot"
      about={points.length === MOST_LOTS && `The latest ${MOST_LOTS} lots.`}
    >
      <Chart
        label="The volume-weighted price of each lot, by its delivery"
        height={220}
        y="£/MWh"
        x={`Delivery, ${zone} time`}
        keys={SIDES}
      >
        <ScatterChart {...CHART.frame}>
          <CartesianGrid {...CHART.grid} />
          <XAxis
            {...CHART.axis}
            dataKey="at"
            name="Delivery"
            type="number"
            ticks={ticks}
            domain={[Math.min(...ticks), Math.max(...ticks)]}
            tickFormatter={(at: number) => inZone(at, zone).toFormat('d MMM')}
          />
          <YAxis {...CHART.axis} dataKey="price" name="Price" width={48} />
          <Tooltip
            {...CHART.tooltip}
            formatter={(value, name) =>
              name === 'Price' ? formatPrice(Number(value)) : formatTime(Number(value), zone)
            }
          />
          {SIDES.map(({ direction, colour, shape }) => (
            <Scatter
              {...CHART.series}
              key={direction}
              data={points.filter((point) => point.direction === direction)}
              fill={colour}
              shape={shape}
            />
          ))}
        </ScatterChart>
      </Chart>
    </Panel>
  );
}
