import { useHasRole, useList } from '../../api';
import { Callout, countOf, Filter, Page, Panel, Status, Table, Time, To } from '../../kit';
import { useParam, useParticipants } from '../../kit';
import { BuildOutstanding, hasOpenFlag, NotificationActions } from './notification-actions';

const STATUSES = ['pending', 'accepted', 'rejected'] as const;

function Warnings() {
  const { data: warnings = [] } = useList('/v1/trade-warnings', {}, { pollMs: 30_000 });
  if (warnings.length === 0) return null;
  return (
    <Callout
      tone="bad"
      title={`Elexon has not accepted ${countOf(warnings.length, 'trade')} near to delivery`}
    >
      {warnings.map(({ trade, awaiting, start }) => (
        <div key={trade}>
          <To to={`/trades/${trade}`}>{trade}</To> awaits its {awaiting}, from <Time at={start} />
        </div>
      ))}
    </Callout>
  );
}

export default function NotificationsPage() {
  const [participant] = useParam('participant');
  const [status] = useParam('status', STATUSES);
  const [isTrader, isStaff] = [useHasRole('trader'), !useHasRole('participant')];
  const { choices, nameOf } = useParticipants();
  const notifications = useList(
    '/v1/contract-notifications',
    { query: { participant, status } },
    { refreshOn: ['contract-notification.'] },
  );
  return (
    <Page
      title="Notifications to Elexon"
      about={
        isStaff
          ? 'The Duty Trader downloads each file, sends it to Elexon, and records the answer here.'
          : 'What the operator has notified against you. Open one to flag an error.'
      }
      actions={
        <>
          {isStaff && <Filter name="participant" label="Counterparty" of={choices} />}
          <Filter name="status" label="Status" of={STATUSES} />
          {isTrader && <BuildOutstanding />}
        </>
      }
    >
      {isStaff && <Warnings />}
      <Panel flush>
        <Table
          label="Notifications"
          rows={notifications}
          rowKey={(row) => row.sequence}
          to={(row) => `/notifications/${row.sequence}`}
          empty="No files here. One is built for each counterparty and day when an auction closes."
          columns={[
            { header: 'File', value: (row) => `No. ${row.sequence}` },
            { header: 'Settlement day', kind: 'date', value: (row) => row.day },
            isStaff && { header: 'Counterparty', value: (row) => nameOf(row.participant) },
            { header: 'Trades', kind: 'number', value: (row) => row.trades.length, wide: true },
            { header: 'Built', kind: 'time', value: (row) => row.builtAt, wide: true },
            {
              header: 'Status',
              value: (row) => row.status,
              cell: (row) => (
                <>
                  <Status of={row.status} />{' '}
                  {hasOpenFlag(row) && <Status tone="bad">Error flagged</Status>}
                </>
              ),
            },
            isTrader && {
              header: 'Actions',
              kind: 'actions',
              cell: (row) => <NotificationActions compact notification={row} />,
            },
          ]}
        />
      </Panel>
    </Page>
  );
}
