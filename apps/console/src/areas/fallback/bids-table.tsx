import type { Schema } from '../../api';
import { Period, Table, wordsOf } from '../../kit';

export function BidsTable({ bids }: { bids: readonly Schema<'TradeBid'>[] }) {
  return (
    <Table
      label="Bids"
      rows={bids}
      empty="No bids, which cancels the set"
      columns={[
        { header: 'Type', value: (row) => wordsOf(row.type) },
        {
          header: 'Delivery',
          kind: 'time',
          value: (row) => row.start,
          cell: (row) => <Period of={row} />,
        },
        { header: 'Links', value: (row) => row.interconnectors.join(', ') },
        { header: 'Volume', unit: 'MW', value: (row) => row.volumeMw },
        { header: 'Price', unit: '£/MWh', value: (row) => row.price },
      ]}
    />
  );
}
