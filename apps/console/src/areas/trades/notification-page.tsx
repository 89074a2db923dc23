import { DateTime } from 'luxon';
import { useParams } from 'react-router';
import { send, useGet, useHasRole, type Schema } from '../../api';
import { Action, Exact, Facts, field, formatDate, Loaded, Page, Panel, Period } from '../../kit';
import { Stamped, Status, Table, Time, To, useParticipants, ZONES } from '../../kit';
import { halfHourAt } from './half-hours';
import { NotificationActions } from './notification-actions';

type Notification = Schema<'ContractNotification'>;

function Volumes({
  notification: { day, volumesMwh, operatorIsParty },
}: {
  notification: Notification;
}) {
  const midnightMs = DateTime.fromISO(day, { zone: ZONES.UK }).toMillis();
  const rows = volumesMwh
    .map((mwh, index) => ({
      period: index + 1,
      mwh: new Exact(mwh),
      ...halfHourAt(midnightMs, index),
    }))
    .filter(({ mwh }) => !mwh.isZero());
  // The file's volumes are positive from party 1 to party 2.
  const isToOperator = (row: (typeof rows)[number]) =>
    row.mwh.isPositive() === (operatorIsParty === 2);
  return (
    <Panel
      title="Volumes"
      about={`The rest of the day’s ${volumesMwh.length} periods are zero.`}
      flush
    >
      <Table
        label="Volumes"
        rows={rows}
        empty="Every period is zero, which removes what was notified before"
        columns={[
          { header: 'Half hour', cell: (row) => <Period of={row} format="time" /> },
          { header: 'Period', kind: 'number', value: (row) => row.period },
          { header: 'Energy', unit: 'MWh', value: (row) => row.mwh.abs().toFixed(3) },
          {
            header: 'Passes',
            value: (row) => (isToOperator(row) ? 'To the operator' : 'From the operator'),
          },
        ]}
      />
    </Panel>
  );
}

function NotificationView({ notification }: { notification: Notification }) {
  const { sequence, participant, day, replaces, outcome, flags } = notification;
  const [isTrader, isParticipant] = [useHasRole('trader'), useHasRole('participant')];
  const { nameOf } = useParticipants();
  const flag = (
    <Action
      label="Flag an error"
      fields={{ reason: field.paragraph('What is wrong') }}
      run={(body) =>
        send('post', '/v1/contract-notifications/{sequence}/flag', {
          path: { sequence: String(sequence) },
          body,
        })
      }
      done="The Duty Trader has been told"
    />
  );
  return (
    <Page
      title={`Notification ${sequence}`}
      back={{ to: '/notifications', label: 'Notifications' }}
      status={<Status of={notification.status} />}
      about={`${isParticipant ? 'For' : `${nameOf(participant)}, for`} ${formatDate(day)}`}
      actions={
        isTrader ? <NotificationActions notification={notification} /> : isParticipant && flag
      }
    >
      <div className="with-aside">
        <Volumes notification={notification} />
        <Panel title="The file">
          <Facts
            of={{
              Built: <Time at={notification.builtAt} />,
              Reference: notification.reference,
              'Marked as': notification.live ? 'Live' : 'A test',
              Replaces: replaces !== null && (
                <To to={`/notifications/${replaces}`}>No. {replaces}</To>
              ),
              Trades: notification.trades.map((id) => (
                <div key={id}>
                  <To to={`/trades/${id}`}>{id}</To>
                </div>
              )),
              'Answer recorded': outcome !== null && (
                <Stamped stamp={outcome}>{outcome.reason}</Stamped>
              ),
            }}
          />
        </Panel>
      </div>
      {flags.length > 0 && (
        <Panel title="Errors flagged" flush>
          <Table
            label="Errors flagged"
            rows={flags}
            columns={[
              {
                header: 'The counterparty',
                wrap: true,
                cell: (row) => <Stamped stamp={row.flagged}>{row.reason}</Stamped>,
              },
              {
                header: 'The Duty Trader',
                wrap: true,
                cell: ({ answered, answer }) =>
                  answered ? (
                    <Stamped stamp={answered}>{answer}</Stamped>
                  ) : (
                    <Status tone="warn">Awaits an answer</Status>
                  ),
              },
            ]}
          />
        </Panel>
      )}
    </Page>
  );
}

export default function NotificationPage() {
  const { sequence = '' } = useParams();
  const notification = useGet('/v1/contract-notifications/{sequence}', { path: { sequence } });
  return <Loaded query={notification}>{(data) => <NotificationView notification={data} />}</Loaded>;
}
