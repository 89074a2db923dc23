import { download, useList } from '../../../api';
import { Download, Panel, Status, Table, Time } from '../../../kit';
import { COLUMN, useNames, type Auction } from '../words';

export function Template({ id }: { id: string }) {
  return (
    <Download
      label="Template"
      run={() => download('/v1/capacity/auctions/{id}/bids/template', { path: { id } })}
    />
  );
}

export function Submitters({ auction: { id, status } }: { auction: Auction }) {
  const isLive = status !== 'cancelled';
  const rows = useList('/v1/capacity/auctions/{id}/submissions', { path: { id } });
  return (
    <Panel
      flush
      title="Who has bid"
      about={
        isLive && 'Bids stay sealed until the auction is cleared. Default bids are not listed.'
      }
      actions={isLive && <Template id={id} />}
    >
      <Table
        label="Who has bid"
        rows={rows}
        empty="Nobody has submitted bids"
        columns={[
          useNames().holder,
          {
            header: 'Bids',
            cell: ({ hasBids }) => (
              <Status tone={hasBids ? 'good' : 'neutral'}>
                {hasBids ? 'Submitted' : 'Cancelled'}
              </Status>
            ),
          },
          { header: 'Version', kind: 'number', value: (row) => row.version },
          {
            header: 'Received',
            kind: 'time',
            value: (row) => row.receivedAt,
            cell: (row) => <Time at={row.receivedAt} format="exact" />,
          },
        ]}
      />
    </Panel>
  );
}

export function OfferedUnits({ auction: { units } }: { auction: Auction }) {
  if (units.length < 2) return null;
  return (
    <Panel flush title="Offer in each time unit">
      <Table
        label="Offer in each time unit"
        rows={units}
        maxHeight={300}
        columns={[COLUMN.hours, { header: 'Offered', unit: 'MW', value: (unit) => unit.offeredMw }]}
      />
    </Panel>
  );
}
