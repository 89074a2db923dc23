import { send, useHasRole, useList, useMe, type Schema } from '../../../api';
import {
  Action,
  Countdown,
  field,
  Filter,
  formatMw,
  Panel,
  Stamped,
  Status,
  Table,
  Time,
  useParam,
  type Column,
} from '../../../kit';
import { intervalOf } from '../days';
import { useCorridorFields } from '../fields';
import { useLatest } from '../latest';
import type { DayScope } from '../scope';
import { choicesOf, COLUMN, deliveryInWords, TIMEFRAMES, useNames } from '../words';

type Transfer = Schema<'RightsTransfer'>;

const ENDED = ['confirmed', 'declined', 'withdrawn', 'expired'] as const;
const half = true;

function Offer({ interconnector, day }: DayScope) {
  const { start, end } = intervalOf(day, { days: 1 });
  return (
    <Action
      primary
      label="Transfer rights"
      submit="Offer them"
      consequence="The rights stay yours until the receiver confirms. You still owe their auction price."
      fields={{
        ...useCorridorFields({ interconnector }),
        start: field.instant('Start', { half, initial: start }),
        end: field.instant('End', { half, initial: end }),
        volumeMw: field.number('Volume', { half, unit: 'MW' }),
        receiver: field.text('Receiver’s code', { half }),
        timeframe: field.choice('Timeframe', choicesOf(TIMEFRAMES), { half, initial: 'long-term' }),
        auction: field.text('From auction', {
          half,
          optional: true,
          placeholder: 'The oldest rights',
        }),
      }}
      run={(body) => send('post', '/v1/capacity/transfers', { body })}
      done={({ receiver }) => `The transfer awaits ${receiver}`}
    />
  );
}

function Answers({ transfer }: { transfer: Transfer }) {
  const { id, sender, volumeMw } = transfer;
  const path = { id: String(id) };
  const rights = `${formatMw(volumeMw)} on ${useNames().corridorOf(transfer)}, ${deliveryInWords(transfer)}`;
  if (useMe().participant === sender) {
    return (
      <Action
        compact
        label="Withdraw"
        title="Withdraw the transfer"
        consequence={`You keep ${rights}.`}
        run={() => send('post', '/v1/capacity/transfers/{id}/withdraw', { path })}
        done="The offer is withdrawn"
      />
    );
  }
  return (
    <>
      <Action
        compact
        label="Decline"
        title="Decline the transfer"
        consequence={`${sender} keeps ${rights}.`}
        run={() => send('post', '/v1/capacity/transfers/{id}/decline', { path })}
        done="The offer is declined"
      />
      <Action
        compact
        primary
        label="Confirm"
        title="Confirm the transfer"
        consequence={`You become the holder of ${rights}. Only another transfer can undo this.`}
        run={() => send('post', '/v1/capacity/transfers/{id}/confirm', { path })}
        done="The rights are yours"
      />
    </>
  );
}

export function Transfers(scope: DayScope) {
  const { participant } = scope;
  const [status] = useParam('status', ENDED);
  const waiting = useList('/v1/capacity/transfers', { query: { participant, status: 'proposed' } });
  const { rows, more } = useLatest('/v1/capacity/transfers', { participant, status });
  const isHolder = useHasRole('participant');
  const own = useMe().participant;
  const { corridorOf, holderOf } = useNames();
  const partiesOf = ({ sender, receiver }: Transfer) =>
    own === sender
      ? `To ${receiver}`
      : own === receiver
        ? `From ${sender}`
        : `${holderOf(sender)} to ${holderOf(receiver)}`;
  const described: Column<Transfer>[] = [
    {
      header: 'Rights',
      value: (row) => row.start,
      cell: (row) => (
        <div className="change">
          {formatMw(row.volumeMw)} on {corridorOf(row)}
          <div className="about">
            <span className="phone-only">
              {partiesOf(row)}. {deliveryInWords(row)}.{' '}
            </span>
            {TIMEFRAMES[row.timeframe]}
            {row.auction && `, from ${row.auction}`}
          </div>
          {row.status === 'proposed' && (
            <div className="about phone-only">
              Expires in <Countdown to={row.confirmBy} />
            </div>
          )}
        </div>
      ),
    },
    { ...COLUMN.delivery, wide: true },
    { header: 'Parties', wide: true, wrap: true, value: partiesOf },
  ];
  return (
    <>
      <Panel flush title="Awaiting the receiver" actions={isHolder && <Offer {...scope} />}>
        <Table
          label="Transfers awaiting the receiver"
          rows={waiting}
          rowKey={(row) => row.id}
          empty="No transfer is waiting"
          columns={[
            ...described,
            {
              header: 'Expires in',
              wide: true,
              cell: ({ confirmBy }) => (
                <>
                  <Countdown to={confirmBy} />
                  <div className="about">
                    <Time at={confirmBy} format="day" />
                  </div>
                </>
              ),
            },
            isHolder && {
              header: 'Actions',
              kind: 'actions',
              cell: (row) => <Answers transfer={row} />,
            },
          ]}
        />
      </Panel>
      <Panel flush title="Ended" actions={<Filter name="status" label="Outcome" of={ENDED} />}>
        <Table
          label="Ended transfers"
          rows={{ ...rows, data: rows.data?.filter((row) => row.status !== 'proposed') }}
          empty="No transfer has ended"
          columns={[
            ...described,
            {
              header: 'Outcome',
              value: (row) => row.status,
              cell: (row) => (
                <Status of={row.status} tone={row.status === 'confirmed' ? 'good' : 'neutral'} />
              ),
            },
            {
              header: 'Ended',
              wide: true,
              cell: ({ ended }) => ended && <Stamped stamp={ended} />,
            },
          ]}
        />
        {more}
      </Panel>
    </>
  );
}
