import { Area, CartesianGrid, ComposedChart, Line, ReferenceArea } from 'recharts';
import { Tooltip, XAxis, YAxis } from 'recharts';
import { useGet, type Schema } from '../../../api';
import { Chart, CHART, COLOURS, Empty, formatMw, formatNumber, formatTime } from '../../../kit';
import { inZone, useZone, zoneName, type Interval } from '../../../kit';
import { ON_NEW_DATA, partOf } from '../reads';

export type GatePicture = Schema<'GatePicture'>;

export function usePicture(interconnector: string, day: string) {
  const picture = useGet('/v1/settlement/picture', { query: { interconnector, day } }, ON_NEW_DATA);
  return partOf(picture, ({ gates }) => gates);
}

const LINES = [
  { name: 'capabilityMw', label: 'Capability', colour: COLOURS.ink, line: 'solid' },
  { name: 'tecMw', label: 'TEC', colour: COLOURS.teal, line: 'dashed' },
  { name: 'nesoLimitMw', label: "NESO's limit", colour: COLOURS.orange, line: 'solid' },
  { name: 'remoteLimitMw', label: 'Remote limit', colour: COLOURS.violet, line: 'dashed' },
] as const;

const HOUR_MS = 3_600_000;

/** What the lower limit takes off the link. */
function cutOf({ capabilityMw, tecMw, nesoLimitMw, remoteLimitMw }: GatePicture) {
  if (capabilityMw === undefined) return null;
  const top = Math.min(capabilityMw, tecMw ?? capabilityMw);
  const limit = Math.min(nesoLimitMw ?? top, remoteLimitMw ?? top);
  return limit < top ? [limit, top] : null;
}

/** Step A, for one direction and gate. `marked` is the period that the reader came for. */
export function Picture(props: {
  periods: readonly GatePicture[];
  marked?: Interval;
  height?: number;
}) {
  const { periods, marked, height } = props;
  const zone = useZone();
  // Two points for each period, so that a lone one still has its width.
  const points = periods.flatMap((period) =>
    [Date.parse(period.start), Date.parse(period.end) - 1].map((ms) => ({
      ...period,
      ms,
      cut: cutOf(period),
    })),
  );
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last) return <Empty title="This gate covers none of the day" />;
  const lines = LINES.filter(({ name }) => periods.some((each) => typeof each[name] === 'number'));
  const isUnknown = (period: GatePicture) =>
    period.allocatedMw === undefined || LINES.some(({ name }) => period[name] === undefined);
  const ticks = periods
    .map(({ start }) => Date.parse(start))
    .filter((ms) => ms % HOUR_MS === 0 && inZone(ms, zone).hour % 3 === 0);
  const inMw = (value: unknown) =>
    Array.isArray(value)
      ? formatMw(Math.round(1000 * (Number(value[1]) - Number(value[0]))) / 1000)
      : formatMw(Number(value));
  return (
    <Chart
      label="Capability, both limits and the allocation over the day"
      height={height}
      y="MW"
      x={`${periods.some(isUnknown) ? 'A line also stops where its value is unknown. ' : ''}Times are ${zoneName(first.ms, zone)}${zoneName(first.ms, zone) === zoneName(last.ms, zone) ? '' : `, then ${zoneName(last.ms, zone)}`}.`}
      keys={[
        ...lines,
        { label: 'Allocated', colour: `color-mix(in srgb, ${COLOURS.blue} 40%, transparent)` },
        { label: 'Cut', colour: `color-mix(in srgb, ${COLOURS.orange} 40%, transparent)` },
      ]}
    >
      <ComposedChart {...CHART.frame} data={points}>
        <CartesianGrid {...CHART.grid} />
        <XAxis
          {...CHART.axis}
          type="number"
          dataKey="ms"
          domain={[first.ms, last.ms]}
          ticks={ticks}
          tickFormatter={(ms: number) => inZone(ms, zone).toFormat('HH:mm')}
        />
        <YAxis
          {...CHART.axis}
          width={48}
          padding={{ top: 10 }}
          tickFormatter={(mw: number) => formatNumber(mw)}
        />
        <Tooltip
          {...CHART.tooltip}
          labelFormatter={(ms) => formatTime(Number(ms), zone, 'day')}
          formatter={inMw}
        />
        <Area
          {...CHART.series}
          name="Allocated"
          dataKey="allocatedMw"
          stroke={COLOURS.blue}
          fill={COLOURS.blue}
          fillOpacity={0.22}
          activeDot={false}
        />
        <Area
          {...CHART.series}
          name="Cut"
          dataKey="cut"
          stroke="none"
          fill={COLOURS.orange}
          fillOpacity={0.28}
          activeDot={false}
        />
        {lines.map(({ name, label, colour, line }) => (
          <Line
            {...CHART.series}
            key={name}
            name={label}
            dataKey={name}
            stroke={colour}
            strokeWidth={2}
            strokeDasharray={line === 'dashed' ? '5 3' : undefined}
            dot={false}
          />
        ))}
        {marked && (
          <ReferenceArea
            x1={Date.parse(marked.start)}
            x2={Date.parse(marked.end) - 1}
            fill="none"
            stroke={COLOURS.ink}
            strokeDasharray="2 3"
          />
        )}
      </ComposedChart>
    </Chart>
  );
}
