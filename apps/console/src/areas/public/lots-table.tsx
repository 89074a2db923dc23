import type { Schema } from '../../api';
import { Period, Table } from '../../kit';

type Lot = Schema<'PublishedLot'>;

function linksOf({ interconnectors, volumesMw = {} }: Lot): string {
  const cleared = Object.entries(volumesMw).map(([link, mw]) => `${link} ${String(mw)} MW`);
  return `${interconnectors.join(', ')}${cleared.length > 0 ? ` (cleared on ${cleared.join(', ')})` : ''}`;
}

export function LotsTable({ lots }: { lots: readonly Lot[] }) {
  const isCleared = lots.some(({ clearedMw }) => clearedMw !== undefined);
  const price = { unit: '£/MWh', decimals: 2 };
  return (
    <Table
      label="Lots"
      rows={lots}
      columns={[
        { header: 'Lot', value: (row) => row.number },
        { header: 'Operator', value: (row) => (row.direction === 'buy' ? 'Buys' : 'Sells') },
        {
          header: 'Delivery',
          kind: 'time',
          value: (row) => row.start,
          cell: (row) => <Period of={row} />,
        },
        { header: 'Links', value: linksOf, wrap: true, wide: true },
        { header: 'Required', unit: 'MW', value: (row) => row.volumeMw },
        isCleared && { header: 'Bid', unit: 'MW', value: (row) => row.totalBidMw, wide: true },
        isCleared && { header: 'Cleared', unit: 'MW', value: (row) => row.clearedMw },
        isCleared && { header: 'Best', ...price, value: (row) => row.bestPrice, wide: true },
        isCleared && { header: 'Average', ...price, value: (row) => row.vwaPrice },
        isCleared && { header: 'Last', ...price, value: (row) => row.clearingPrice, wide: true },
        { header: 'Default', ...price, value: (row) => row.defaultPrice, wide: true },
      ]}
    />
  );
}
