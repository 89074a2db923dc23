import type { Schema } from '../../api';
import { Period, Table } from '../../kit';

type Lot = Schema<'PublishedLot'>;

const PRICE = { unit: '£/MWh', decimals: 2 };

export function LotsTable({ lots }: { lots: readonly Lot[] }) {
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
        { header: 'Links', value: (row) => row.interconnectors.join(', '), wide: true },
        { header: 'Required', unit: 'MW', value: (row) => row.volumeMw },
        { header: 'Default price', ...PRICE, value: (row) => row.defaultPrice, wide: true },
      ]}
    />
  );
}

function byLink({ volumesMw = {} }: Lot): string | null {
  const parts = Object.entries(volumesMw).map(([link, mw]) => `${link} ${String(mw)}`);
  return parts.length > 0 ? parts.join(', ') : null;
}

export function LotResults({ lots }: { lots: readonly Lot[] }) {
  return (
    <Table
      label="Results"
      rows={lots}
      columns={[
        { header: 'Lot', value: (row) => row.number },
        { header: 'MW on each link', value: byLink, wide: true },
        { header: 'Bid', unit: 'MW', value: (row) => row.totalBidMw, wide: true },
        { header: 'Cleared', unit: 'MW', value: (row) => row.clearedMw },
        { header: 'Best price', ...PRICE, value: (row) => row.bestPrice, wide: true },
        { header: 'Average price', ...PRICE, value: (row) => row.vwaPrice },
        { header: 'Clearing price', ...PRICE, value: (row) => row.clearingPrice, wide: true },
      ]}
    />
  );
}
