import { useHasRole, useList, type Schema } from '../../api';
import { Status, Table, Time, useParticipants, wordsOf } from '../../kit';
import { HeldActions } from './held-actions';

type Message = Schema<'FallbackMessage'>;

export function MessageStatus({ of: { status } }: { of: Message }) {
  return <Status of={status} tone={status === 'confirmed' ? 'good' : undefined} />;
}

export function causeOf({ detail, code, sealed }: Message): string | undefined {
  return detail ?? (code ? wordsOf(code) : sealed ? 'Sealed until the deadline' : undefined);
}

export function MessagesTable({
  query,
}: {
  query: { auction?: string; status?: Message['status'] };
}) {
  const messages = useList('/v1/fallback/messages', { query });
  const isTrader = useHasRole('trader');
  const { nameOf } = useParticipants();
  return (
    <Table
      label="Mail"
      rows={messages}
      rowKey={({ id }) => id}
      to={({ id }) => `/fallback/messages/${id}`}
      maxHeight={420}
      empty="No mail here"
      columns={[
        {
          header: 'Received',
          kind: 'time',
          value: (row) => row.receivedAt,
          cell: (row) => <Time at={row.receivedAt} format="exact" />,
        },
        {
          header: 'From',
          value: (row) => row.from,
          cell: ({ from, participant }) => (
            <>
              {from ?? 'An unclear sender'}
              {participant && <div className="about">{nameOf(participant)}</div>}
            </>
          ),
        },
        { header: 'Status', value: (row) => row.status, cell: (row) => <MessageStatus of={row} /> },
        { header: 'Why', wrap: true, value: causeOf },
        isTrader && {
          header: 'Actions',
          kind: 'actions',
          cell: (row) => row.status === 'held' && <HeldActions compact message={row} />,
        },
      ]}
    />
  );
}
