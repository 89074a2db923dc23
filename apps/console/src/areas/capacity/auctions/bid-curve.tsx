import { Area, CartesianGrid, ComposedChart, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import type { Schema } from '../../../api';
import { Chart, CHART, COLOURS, Empty, formatMw, formatPrice } from '../../../kit';
import { PRICE } from '../words';

export type Step = Pick<Schema<'BidCurveStep'>, 'start' | 'price' | 'volumeMw' | 'acceptedMw'>;

/** From the highest price down. At each price, what was accepted comes before what was not. */
function pointsOf(steps: readonly Step[]) {
  const parts = steps
    .flatMap(({ price, volumeMw, acceptedMw }) => [
      { price, kind: 'accepted', mw: acceptedMw },
      { price, kind: 'rejected', mw: volumeMw - acceptedMw },
    ])
    .filter(({ mw }) => mw > 0)
    .sort((a, b) => Number(b.price) - Number(a.price) || a.kind.localeCompare(b.kind));
  let reached = 0;
  return parts.flatMap(({ price, kind, mw }) =>
    [reached, (reached += mw)].map((at) => ({ at, [kind]: Number(price) })),
  );
}

const PARTS = [
  { key: 'accepted', label: 'Accepted', colour: COLOURS.blue },
  { key: 'rejected', label: 'Not accepted', colour: COLOURS.muted },
];

export function BidCurve({
  unit,
  steps,
}: {
  unit: Schema<'CapacityUnitOutcome'>;
  steps: readonly Step[];
}) {
  const points = pointsOf(steps);
  if (points.length === 0) return <Empty title="No bid was in the clearing" />;
  const line = { ifOverflow: 'extendDomain', strokeWidth: 1.5 } as const;
  return (
    <Chart
      label="Bids from the highest price down, against the offer and the price"
      y={PRICE}
      x="Cumulative MW"
      keys={[
        ...PARTS,
        { label: `Offered, ${formatMw(unit.offeredMw)}`, colour: COLOURS.orange, line: 'solid' },
        unit.price !== null && {
          label: `Price, ${formatPrice(unit.price, 'EUR')}`,
          colour: COLOURS.ink,
          line: 'dashed',
        },
      ]}
    >
      <ComposedChart {...CHART.frame} data={points}>
        <CartesianGrid {...CHART.grid} />
        <XAxis {...CHART.axis} type="number" dataKey="at" allowDecimals={false} />
        <YAxis {...CHART.axis} width={48} />
        <Tooltip
          {...CHART.tooltip}
          formatter={(price) => formatPrice(Number(price), 'EUR')}
          labelFormatter={(at) => `At ${formatMw(Number(at))}`}
        />
        {PARTS.map(({ key, label, colour }) => (
          <Area
            {...CHART.series}
            key={key}
            dataKey={key}
            name={label}
            type="linear"
            stroke={colour}
            fill={colour}
            fillOpacity={0.55}
          />
        ))}
        <ReferenceLine {...line} x={unit.offeredMw} stroke={COLOURS.orange} />
        {unit.price !== null && (
          <ReferenceLine
            {...line}
            y={Number(unit.price)}
            stroke={COLOURS.ink}
            strokeDasharray="5 4"
          />
        )}
      </ComposedChart>
    </Chart>
  );
}
