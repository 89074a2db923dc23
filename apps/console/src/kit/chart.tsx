import type { ReactNode } from 'react';

/** Each is a variable, so a chart follows the theme without being drawn again. */
export const COLOURS = {
  series: [1, 2, 3, 4, 5, 6].map((place) => `var(--series-${place})`),
  blue: 'var(--series-1)',
  orange: 'var(--series-2)',
  teal: 'var(--series-3)',
  violet: 'var(--series-4)',
  muted: 'var(--series-muted)',
  ink: 'var(--mantine-color-text)',
  surface: 'var(--surface)',
  good: 'var(--good)',
  warn: 'var(--warn)',
  bad: 'var(--bad)',
} as const;

/** To spread on recharts' parts: `<XAxis {...CHART.axis} />`. */
export const CHART = {
  axis: {
    stroke: 'var(--line-strong)',
    tickLine: false,
    tick: { fill: 'var(--mantine-color-dimmed)', fontSize: 11 },
  },
  grid: { stroke: 'var(--line)', vertical: false },
  series: { isAnimationActive: false },
  tooltip: {
    isAnimationActive: false,
    cursor: { stroke: 'var(--line-strong)', fill: 'var(--hover)' },
    itemStyle: { color: 'var(--mantine-color-text)', padding: 0 },
    contentStyle: {
      background: 'var(--surface)',
      border: '1px solid var(--line-strong)',
      borderRadius: 4,
      fontSize: 12,
    },
  },
  /** For the chart itself, which then fills its `Chart`. */
  frame: {
    responsive: true,
    width: '100%',
    height: '100%',
    margin: { top: 8, right: 16, bottom: 0, left: 0 },
  },
} as const;

export interface Key {
  label: string;
  colour: string;
  line?: 'solid' | 'dashed';
}

/** Holds a chart, with its axes' units and its key. `label` says what it shows. */
export function Chart(props: {
  label: string;
  height?: number;
  x?: string;
  y?: string;
  keys?: readonly (Key | false)[];
  children: ReactNode;
}) {
  const { label, height = 260, x, y, keys = [], children } = props;
  return (
    <figure className="chart" aria-label={label}>
      <div className="chart-keys">
        <span className="chart-unit">{y}</span>
        {keys.map(
          (key) =>
            key && (
              <span key={key.label}>
                <i data-line={key.line} style={{ color: key.colour }} />
                {key.label}
              </span>
            ),
        )}
      </div>
      <div style={{ height }}>{children}</div>
      {x && <div className="chart-x">{x}</div>}
    </figure>
  );
}
