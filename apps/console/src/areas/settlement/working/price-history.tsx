import { Bar, BarChart, CartesianGrid, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import { Chart, CHART, COLOURS, formatPrice, Panel } from '../../../kit';
import type { Working } from '../shapes';

/** Method 4b. */
export function PriceHistory({ inputs, values }: Pick<Working, 'inputs' | 'values'>) {
  const [history, median] = [inputs?.history, values?.medianPrice];
  if (!history || median === undefined) return null;
  const days = history.map((price, index) => ({
    day: index + 1,
    price: price === null ? null : Number(price),
  }));
  return (
    <Panel
      title="The same auction on other days"
      about="A day with no auction is left out of the median."
    >
      <Chart
        label="The auction's price on each day, and their median"
        height={180}
        y="€/MWh"
        x="Days, the oldest first"
        keys={[
          { label: 'Price', colour: COLOURS.blue },
          {
            label: `Median: ${formatPrice(median, 'EUR')}`,
            colour: COLOURS.orange,
            line: 'dashed',
          },
        ]}
      >
        <BarChart {...CHART.frame} data={days}>
          <CartesianGrid {...CHART.grid} />
          <XAxis {...CHART.axis} dataKey="day" />
          <YAxis {...CHART.axis} width={44} />
          <Tooltip
            {...CHART.tooltip}
            labelFormatter={(day) => `Day ${Number(day)}`}
            formatter={(price) => [formatPrice(Number(price), 'EUR')]}
          />
          <Bar {...CHART.series} dataKey="price" fill={COLOURS.blue} />
          <ReferenceLine
            y={Number(median)}
            stroke={COLOURS.orange}
            strokeWidth={2}
            strokeDasharray="5 3"
          />
        </BarChart>
      </Chart>
    </Panel>
  );
}
