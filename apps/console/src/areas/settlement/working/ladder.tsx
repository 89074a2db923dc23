import { Area, AreaChart, CartesianGrid, ReferenceArea, ReferenceDot } from 'recharts';
import { ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import { Chart, CHART, COLOURS, Exact, formatMw, formatNumber, formatPrice } from '../../../kit';
import { Panel } from '../../../kit';
import type { Bid, Working } from '../shapes';

/** Each bid starts where the dearer ones end. The last point closes the last step. */
function stepsOf(bids: readonly Bid[]) {
  const ranked = bids.toSorted((a, b) => new Exact(b.price).comparedTo(a.price));
  let mw = 0;
  const steps = ranked.map(({ volumeMw, price }) => {
    const step = { mw, price: Number(price) };
    mw += volumeMw;
    return step;
  });
  return [...steps, { mw, price: steps.at(-1)?.price ?? 0 }];
}

const INTERCEPTS = [
  { name: 'actual', label: 'As sold', colour: COLOURS.orange },
  { name: 'unrestricted', label: 'Without the cut', colour: COLOURS.teal },
] as const;

/** Method 4a. Each intercept's rectangle is a revenue, and the line is worth their difference. */
export function Ladder({ inputs, values = {} }: Pick<Working, 'inputs' | 'values'>) {
  if (!inputs?.auction) return null;
  const { bids, offeredMw } = inputs.auction;
  const steps = stepsOf(bids);
  const intercepts = INTERCEPTS.flatMap(({ name, label, colour }) => {
    const [mw, price] = [values[`${name}Mw`], values[`${name}Price`]];
    if (mw === undefined || price === undefined) return [];
    const words = `${label}: ${formatMw(mw)} at ${formatPrice(price, 'EUR')}`;
    return { name, colour, label: words, x: Number(mw), y: Number(price) };
  });
  const offered = { label: `Offered: ${formatMw(offeredMw)}`, colour: COLOURS.ink };
  return (
    <Panel
      title="The auction's ladder"
      about={
        intercepts.length > 0
          ? 'Each rectangle is a revenue for an hour. The cut cost the difference between them.'
          : 'Less was asked for than was offered, so the cut turned no bid away.'
      }
    >
      <Chart
        label="The bids from the highest price down, with both intercepts"
        y="€/MWh"
        x="Requested, in MW"
        keys={[
          { label: 'Bids', colour: COLOURS.blue, line: 'solid' },
          ...intercepts,
          intercepts.length === 0 && { ...offered, line: 'dashed' },
        ]}
      >
        <AreaChart {...CHART.frame} data={steps}>
          <CartesianGrid {...CHART.grid} />
          <XAxis
            {...CHART.axis}
            type="number"
            dataKey="mw"
            tickFormatter={(mw: number) => formatNumber(mw)}
          />
          <YAxis {...CHART.axis} width={44} />
          <Tooltip
            {...CHART.tooltip}
            labelFormatter={(mw) => `From ${formatMw(Number(mw))}`}
            formatter={(price) => [formatPrice(Number(price), 'EUR')]}
          />
          {intercepts.map(({ name, colour, x, y }) => (
            <ReferenceArea
              key={name}
              {...{ x1: 0, x2: x, y1: 0, y2: y, fill: colour, stroke: colour }}
              fillOpacity={0.16}
              strokeDasharray="4 3"
            />
          ))}
          <Area
            {...CHART.series}
            type="stepAfter"
            dataKey="price"
            stroke={COLOURS.blue}
            strokeWidth={2}
            fill="none"
          />
          {intercepts.map(({ name, colour, x, y }) => (
            <ReferenceDot
              key={name}
              x={x}
              y={y}
              r={5}
              fill={colour}
              stroke={COLOURS.surface}
              ifOverflow="extendDomain"
            />
          ))}
          {intercepts.length === 0 && (
            <ReferenceLine
              x={offeredMw}
              stroke={offered.colour}
              strokeDasharray="4 3"
              ifOverflow="extendDomain"
            />
          )}
        </AreaChart>
      </Chart>
    </Panel>
  );
}
