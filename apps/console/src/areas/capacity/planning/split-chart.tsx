import {
  Bar,
  CartesianGrid,
  ComposedChart,
  Line,
  ReferenceLine,
  Tooltip,
  XAxis,
  YAxis,
} from 'recharts';
import type { Schema } from '../../../api';
import { Chart, CHART, COLOURS, formatMonth, formatMw } from '../../../kit';
import { startOf } from '../days';
import { PRODUCTS } from '../words';

type Month = Schema<'PlannedMonth'>;
type Share = Schema<'ProductShare'>;

const PARTS = [
  { product: 'yearly', colour: COLOURS.blue },
  { product: 'quarterly', colour: COLOURS.teal },
  { product: 'monthly', colour: COLOURS.orange },
  { product: 'weekly', colour: COLOURS.violet },
] as const;

export const shareOf = (shares: readonly Share[], product: Share['product']) =>
  shares.find((each) => each.product === product)?.volumeMw;

/** The year's shares, until a month's own NTC gives its monthly and weekly ones. */
export function SplitChart({
  plan,
  shows,
}: {
  plan: Schema<'CapacityPlan'>;
  shows: 'planned' | 'sold';
}) {
  const mwOf = (month: Month, product: Share['product']) => {
    if (shows === 'sold') return shareOf(month.sold, product);
    const isOfMonth = month.ntcMw !== null && (product === 'monthly' || product === 'weekly');
    return shareOf(isOfMonth ? month.products : plan.yearly, product);
  };
  const parts = PARTS.filter(({ product }) =>
    plan.months.some((month) => mwOf(month, product)),
  ).map((part) => ({ ...part, label: PRODUCTS[part.product] }));
  return (
    <Chart
      label="The year's capacity by month and product"
      y="MW"
      height={220}
      keys={[
        ...parts,
        { label: 'Yearly NTC', colour: COLOURS.muted, line: 'dashed' },
        { label: 'Monthly NTC', colour: COLOURS.ink, line: 'solid' },
      ]}
    >
      <ComposedChart {...CHART.frame} data={plan.months}>
        <CartesianGrid {...CHART.grid} />
        <XAxis
          {...CHART.axis}
          dataKey="month"
          tickFormatter={(month: string) => startOf(month).toFormat('MMM')}
        />
        <YAxis {...CHART.axis} width={48} />
        <Tooltip
          {...CHART.tooltip}
          formatter={(mw) => formatMw(Number(mw))}
          labelFormatter={(month) => formatMonth(month as string)}
        />
        {parts.map(({ product, label, colour }) => (
          <Bar
            {...CHART.series}
            key={product}
            stackId="all"
            name={label}
            fill={colour}
            maxBarSize={44}
            dataKey={(month: Month) => mwOf(month, product)}
          />
        ))}
        <ReferenceLine
          y={plan.yearlyNtcMw}
          ifOverflow="extendDomain"
          stroke={COLOURS.muted}
          strokeWidth={2}
          strokeDasharray="5 4"
        />
        <Line
          {...CHART.series}
          type="step"
          dataKey="ntcMw"
          name="Monthly NTC"
          stroke={COLOURS.ink}
          strokeWidth={2}
          dot={{ r: 3, fill: COLOURS.ink }}
        />
      </ComposedChart>
    </Chart>
  );
}
