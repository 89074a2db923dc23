import { Group } from '@mantine/core';
import { send, useHasRole, type Schema } from '../../api';
import { Action, countOf, field, formatMw, Period, Status, Table, To } from '../../kit';
import { useParticipants, type TableProps } from '../../kit';
import { CALL_FIELDS, callOf, describeCall } from './call-fields';

type Confirmation = Schema<'TradeConfirmation'>;

/** For trades of one participant in one auction (Procurement Framework 12.3). */
export function ConfirmationActions({
  trades,
}: {
  trades: readonly [Confirmation, ...Confirmation[]];
}) {
  const [{ auction, participant }] = trades;
  const path = { id: auction };
  const which = { participant, trades: trades.map(({ id }) => id) };
  const them = `${countOf(trades.length, 'trade')} of ${formatMw(trades.reduce((sum, { volumeMw }) => sum + volumeMw, 0))}`;
  return (
    <Group gap={6} justify="flex-end" wrap="nowrap">
      <Action
        compact
        label="Confirm by call"
        consequence={`${them} will be scheduled, and bind both sides.`}
        fields={CALL_FIELDS}
        run={(values) =>
          send('post', '/v1/auctions/{id}/confirmations', {
            path,
            body: { ...which, call: callOf(values) },
          })
        }
        done="The confirmation is recorded"
      />
      <Action
        compact
        danger
        label="Void"
        consequence={`${them} will be void for good. The volume does not pass to the next bid.`}
        fields={{ reason: field.paragraph('Reason') }}
        run={({ reason }) =>
          send('post', '/v1/auctions/{id}/voidings', { path, body: { ...which, reason } })
        }
        done="The voiding is recorded"
      />
    </Group>
  );
}

function Standing({ of: { status, reminders, decision } }: { of: Confirmation }) {
  const note = decision?.call ? describeCall(decision.call) : decision?.reason;
  return (
    <>
      {status === 'awaiting' && <Status tone="warn">Unconfirmed</Status>}
      {status === 'confirmed' && <Status tone="good">Confirmed by {decision?.by}</Status>}
      {status === 'void' && <Status>Void</Status>}
      <div className="about">
        {note ?? (status === 'awaiting' && `${countOf(reminders, 'reminder')} sent`)}
      </div>
    </>
  );
}

export function ConfirmationsTable({ rows }: Pick<TableProps<Confirmation>, 'rows'>) {
  const [isTrader, isStaff] = [useHasRole('trader'), !useHasRole('participant')];
  const { nameOf } = useParticipants();
  return (
    <Table
      label="Confirmations"
      rows={rows}
      rowKey={({ id }) => id}
      empty="No result awaits confirmation"
      columns={[
        {
          header: 'Trade',
          value: (row) => row.id,
          cell: (row) => (
            <>
              {row.status === 'confirmed' ? <To to={`/trades/${row.id}`}>{row.id}</To> : row.id}
              <div className="about">
                <Period of={row} />
              </div>
            </>
          ),
        },
        isStaff && { header: 'Counterparty', value: (row) => nameOf(row.participant) },
        { header: 'Volume', unit: 'MW', value: (row) => row.volumeMw },
        { header: 'Price', unit: '£/MWh', value: (row) => row.price, wide: true },
        {
          header: 'Status',
          wrap: true,
          value: (row) => row.status,
          cell: (row) => <Standing of={row} />,
        },
        isTrader && {
          header: 'Actions',
          kind: 'actions',
          cell: (row) => row.status === 'awaiting' && <ConfirmationActions trades={[row]} />,
        },
      ]}
    />
  );
}
