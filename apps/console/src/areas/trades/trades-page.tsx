import { useHasRole, useList } from '../../api';
import { Filter, Page, Panel, Period, Search, Status, Table, To } from '../../kit';
import { useLinks, useParam, useParticipants } from '../../kit';
import { useSideOf } from './sides';

const STATUSES = [
  'scheduled',
  'notified',
  'delivered',
  'defaulted',
  'cancelled',
  'settled',
] as const;

export default function TradesPage() {
  const [auction] = useParam('auction');
  const [participant] = useParam('participant');
  const [status] = useParam('status', STATUSES);
  const [search] = useParam('q');
  const isStaff = !useHasRole('participant');
  const [links, participants, sideOf] = [useLinks(), useParticipants(), useSideOf()];
  const trades = useList(
    '/v1/trades',
    { query: { auction, participant, status } },
    { refreshOn: ['trade.'], keepPrevious: true },
  );
  const newestFirst = trades.data?.toReversed();
  return (
    <Page
      title="Scheduled Trades"
      about={
        auction && (
          <>
            From auction <To to={`/auctions/${auction}`}>{auction}</To>.{' '}
            <To to="/trades">Show all trades</To>
          </>
        )
      }
      actions={
        <>
          {isStaff && <Filter name="participant" label="Counterparty" of={participants.choices} />}
          <Filter name="status" label="Status" of={STATUSES} />
          <Search />
        </>
      }
    >
      <Panel flush>
        <Table
          label="Trades"
          rows={newestFirst ?? trades}
          search={search}
          to={({ id }) => `/trades/${id}`}
          empty="No trades here. They are formed when an auction closes."
          columns={[
            { header: 'Trade', value: ({ id }) => id },
            isStaff && {
              header: 'Counterparty',
              value: (row) => participants.nameOf(row.participant),
            },
            { header: 'Side', value: sideOf, wide: true },
            {
              header: 'Delivery',
              kind: 'time',
              value: ({ start }) => start,
              cell: (row) => <Period of={row} format="full" />,
              wide: true,
            },
            { header: 'Link', value: (row) => links.nameOf(row.interconnector), wide: true },
            { header: 'Volume', unit: 'MW', value: (row) => row.volumeMw },
            { header: 'Price', unit: '£/MWh', value: (row) => row.price, wide: true },
            {
              header: 'Status',
              value: (row) => row.status,
              cell: (row) => <Status of={row.test ? 'test' : row.status} />,
            },
          ]}
        />
      </Panel>
    </Page>
  );
}
