import type { Schema } from '../../api';
import { Exact, instantOf, Panel, Period, Table } from '../../kit';

const HALF_HOUR_MS = 30 * 60_000;

export function halfHourAt(firstMs: number, index: number): { start: string; end: string } {
  const startMs = firstMs + index * HALF_HOUR_MS;
  return { start: instantOf(startMs), end: instantOf(startMs + HALF_HOUR_MS) };
}

export function HalfHours({ trade }: { trade: Schema<'Trade'> }) {
  const rows = trade.cancelledMw.map((cancelledMw, index) => {
    const deliveredMw = trade.deliveredMw[index] ?? null;
    const owedMw = trade.volumeMw - cancelledMw;
    return {
      ...halfHourAt(Date.parse(trade.start), index),
      cancelledMw,
      owedMw,
      deliveredMw,
      shortMw:
        deliveredMw === null ? null : Exact.max(0, Exact.sub(owedMw, deliveredMw)).toString(),
      breachMw: trade.breachMw[index],
    };
  });
  const isUnknown = !trade.test && rows.some(({ deliveredMw }) => deliveredMw === null);
  return (
    <Panel
      title="Delivery"
      about={
        isUnknown &&
        'Delivery is unknown until the link’s nominations are marked complete for the day.'
      }
      flush
    >
      <Table
        label="Half hours"
        rows={rows}
        columns={[
          { header: 'Half hour', cell: (row) => <Period of={row} format="time" /> },
          { header: 'Cancelled', unit: 'MW', value: (row) => row.cancelledMw, wide: true },
          { header: 'Owed', unit: 'MW', value: (row) => row.owedMw },
          { header: 'Delivered', unit: 'MW', value: (row) => row.deliveredMw },
          { header: 'Short', unit: 'MW', value: (row) => row.shortMw, wide: true },
          rows.some(({ breachMw }) => breachMw !== 0) && {
            header: 'Nominated against it',
            unit: 'MW',
            value: (row) => row.breachMw,
          },
        ]}
      />
    </Panel>
  );
}
