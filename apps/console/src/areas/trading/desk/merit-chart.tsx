import {
  CartesianGrid,
  ComposedChart,
  Line,
  ReferenceLine,
  useXAxisScale,
  useYAxisScale,
  XAxis,
  YAxis,
} from 'recharts';
import {
  Chart,
  CHART,
  COLOURS,
  formatMw,
  formatNumber,
  formatPrice,
  useParticipants,
} from '../../../kit';
import { OUTCOMES, PRICE } from '../words';
import type { RankedBid, RunLot } from './run';

interface Block {
  bid: RankedBid;
  fromMw: number;
  toMw: number;
  colour: string;
}

/** What was accepted comes first, so that it ends on the volume line when the lot is filled. */
function blocksOf({ meritOrder, clearedMw, volumeMw }: RunLot): Block[] {
  const lastAccepted = meritOrder.findLast(({ acceptedMw }) => acceptedMw > 0);
  const wasLimited = (bid: RankedBid) =>
    bid.outcome === 'limit-reached' ||
    (bid.outcome === 'curtailed' && (bid !== lastAccepted || clearedMw < volumeMw));
  const parts = [
    ...meritOrder.map((bid) => ({ bid, mw: bid.acceptedMw, colour: COLOURS.blue })),
    ...meritOrder.map((bid) => ({
      bid,
      mw: bid.availableMw - bid.acceptedMw,
      colour: wasLimited(bid) ? COLOURS.orange : COLOURS.muted,
    })),
  ];
  let toMw = 0;
  return parts
    .filter(({ mw }) => mw > 0)
    .map(({ bid, mw, colour }) => ({ bid, colour, fromMw: toMw, toMw: (toMw += mw) }));
}

function Blocks({ blocks }: { blocks: Block[] }) {
  const [x, y] = [useXAxisScale(), useYAxisScale()];
  const { nameOf } = useParticipants();
  if (!x || !y) return null;
  return blocks.map(({ bid, fromMw, toMw, colour }, index) => {
    const [left = 0, right = 0, top = 0, base = 0] = [
      x(fromMw),
      x(toMw),
      y(Number(bid.price)),
      y(0),
    ];
    const width = right - left;
    return (
      <rect
        key={index}
        x={left}
        y={Math.min(top, base)}
        width={width > 4 ? width - 1 : width}
        height={Math.max(2, Math.abs(base - top))}
        fill={colour}
      >
        <title>
          {`${nameOf(bid.participant)}: ${formatMw(toMw - fromMw)} at ${formatPrice(bid.price)}. ${OUTCOMES[bid.outcome].words}`}
        </title>
      </rect>
    );
  });
}

/** Round marks that just cover the values and zero. */
function scaleOf(values: readonly number[], steps: number) {
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  const rough = (most - least || 1) / steps;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const [first, last] = [Math.floor(least / step), Math.floor(most / step) + 1];
  const ticks = Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
  const tickFormatter = (value: number) => formatNumber(value, step < 1 ? 2 : 0);
  return { type: 'number' as const, domain: [first * step, last * step], ticks, tickFormatter };
}

export function MeritChart({ lot }: { lot: RunLot }) {
  const blocks = blocksOf(lot);
  const reserve = lot.reservePrice ? Number(lot.reservePrice) : undefined;
  // The axes take their range from these, and recharts draws none without a series.
  const extent = [
    { mw: 0, price: 0 },
    { mw: lot.volumeMw, price: reserve ?? 0 },
    ...blocks.map(({ bid, toMw }) => ({ mw: toMw, price: Number(bid.price) })),
  ];
  return (
    <Chart
      label={`The merit order of lot ${lot.number}`}
      height={220}
      x="Cumulative MW"
      y={PRICE}
      keys={[
        { label: 'Accepted', colour: COLOURS.blue },
        blocks.some(({ colour }) => colour === COLOURS.orange) && {
          label: 'Held back by a limit',
          colour: COLOURS.orange,
        },
        { label: 'Not accepted', colour: COLOURS.muted },
        { label: `Volume, ${formatMw(lot.volumeMw)}`, colour: COLOURS.ink, line: 'solid' },
        reserve !== undefined && {
          label: `Reserve, ${formatPrice(lot.reservePrice)}`,
          colour: COLOURS.bad,
          line: 'dashed',
        },
      ]}
    >
      <ComposedChart {...CHART.frame} data={extent} accessibilityLayer={false}>
        <CartesianGrid {...CHART.grid} />
        <XAxis
          {...CHART.axis}
          {...scaleOf(
            extent.map(({ mw }) => mw),
            12,
          )}
          dataKey="mw"
          height={22}
        />
        <YAxis
          {...CHART.axis}
          {...scaleOf(
            extent.map(({ price }) => price),
            8,
          )}
          width={48}
        />
        <Line {...CHART.series} dataKey="price" stroke="none" dot={false} activeDot={false} />
        <Blocks blocks={blocks} />
        <ReferenceLine x={lot.volumeMw} stroke={COLOURS.ink} strokeWidth={2} />
        {reserve !== undefined && (
          <ReferenceLine y={reserve} stroke={COLOURS.bad} strokeWidth={2} strokeDasharray="6 4" />
        )}
      </ComposedChart>
    </Chart>
  );
}
