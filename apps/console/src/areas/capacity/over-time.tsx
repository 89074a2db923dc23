import { Area, CartesianGrid, ComposedChart, Line, Tooltip, XAxis, YAxis } from 'recharts';
import { Chart, CHART, formatMw, formatTime, inZone, type Interval, type Key } from '../../kit';
import { covers, timeUnitsOf } from './days';

export interface Series<Row> extends Key {
  mwOf: (row: Row) => number | null;
}

const HOURS_BETWEEN_TICKS = 3;

/** MW through a day, as steps. Rows that overlap add up. Areas are stacked, and lines are not. */
export function OverTime<Row extends Interval>(props: {
  label: string;
  day: Interval;
  rows: readonly Row[];
  series: readonly Series<Row>[];
}) {
  const { label, day, rows } = props;
  const edges = [...new Set([day, ...rows].flatMap(({ start, end }) => [start, end]))].sort();
  const series = props.series.filter(({ mwOf, line }) =>
    rows.some((row) => (line ? mwOf(row) !== null : mwOf(row))),
  );
  const points = edges.map((edge, index) => {
    // The last edge repeats the step that ends there.
    const [start = edge, end = edge] = edges.slice(Math.min(index, edges.length - 2));
    const within = rows.filter((row) => covers(row, { start, end }));
    const values = series.map(({ mwOf, line }) => {
      const known = within.map(mwOf).filter((mw) => mw !== null);
      return line && known.length === 0 ? null : known.reduce((total, mw) => total + mw, 0);
    });
    return { at: Date.parse(edge), values };
  });
  const ticks = [...timeUnitsOf(day, 60).map(({ start }) => start), day.end]
    .filter((at) => inZone(at, 'CET').hour % HOURS_BETWEEN_TICKS === 0)
    .map((at) => Date.parse(at));
  return (
    <Chart label={label} height={190} y="MW" x="CET" keys={series}>
      <ComposedChart {...CHART.frame} data={points}>
        <CartesianGrid {...CHART.grid} />
        <XAxis
          {...CHART.axis}
          type="number"
          dataKey="at"
          domain={['dataMin', 'dataMax']}
          ticks={ticks}
          tickFormatter={(at: number) => inZone(at, 'CET').toFormat('HH:mm')}
        />
        <YAxis {...CHART.axis} width={48} />
        <Tooltip
          {...CHART.tooltip}
          formatter={(mw) => formatMw(Number(mw))}
          labelFormatter={(at) => `From ${formatTime(Number(at), 'CET', 'time')}`}
        />
        {series.map(({ label: name, colour, line }, index) => {
          const dataKey = ({ values }: (typeof points)[number]) => values[index];
          const shared = {
            ...CHART.series,
            name,
            dataKey,
            stroke: colour,
            type: 'stepAfter',
          } as const;
          return line ? (
            <Line
              key={name}
              {...shared}
              dot={false}
              strokeWidth={2}
              strokeDasharray={line === 'dashed' ? '5 4' : undefined}
            />
          ) : (
            <Area
              key={name}
              {...shared}
              stackId="all"
              fill={colour}
              fillOpacity={0.8}
              strokeWidth={0}
            />
          );
        })}
      </ComposedChart>
    </Chart>
  );
}
