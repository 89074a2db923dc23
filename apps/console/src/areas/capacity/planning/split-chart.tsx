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

type Month = Schema<'PlannedMonth'>;
type Share = Schema<'ProductShare'>;

const PARTS = [
  { product: 'yearly', label: 'Yearly', colour: COLOURS.blue },
  { product: 'quarterly', label: 'Quarterly', colour: COLOURS.teal },
  { product: 'ahead', label: 'Otherwise allocated', colour: COLOURS.muted },
  { product: 'monthly', label: 'Monthly', colour: COLOURS.orange },
  { product: 'weekly', label: 'Weekly', colour: COLOURS.violet },
] as const;

type Part = (typeof PARTS)[number]['product'];

const shareOf = (shares: readonly Share[], part: Part) =>
  shares.find(({ product }) => product === part)?.volumeMw ?? 0;

/** The year's shares, until a month has its own NTC: then what is allocated, and the split of its ATC. */
function plannedMw(plan: Schema<'CapacityPlan'>, month: Month, part: Part): number {
  if (month.ntcMw === null) return shareOf(plan.yearly, part);
  if (part === 'monthly' || part === 'weekly') return shareOf(month.products, part);
  if (part !== 'ahead') return shareOf(month.sold, part);
  const soldMw = shareOf(month.sold, 'yearly') + shareOf(month.sold, 'quarterly');
  return Math.max(0, month.allocatedMw - month.returnedMw - soldMw);
}

export function SplitChart({
  plan,
  shows,
}: {
  plan: Schema<'CapacityPlan'>;
  shows: 'planned' | 'sold';
}) {
  const mwOf = (month: Month, part: Part) =>
    shows === 'sold' ? shareOf(month.sold, part) : plannedMw(plan, month, part);
  const parts = PARTS.filter(({ product }) => plan.months.some((month) => mwOf(month, product)));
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
