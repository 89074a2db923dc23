import { useHasRole, type Schema } from '../../../api';
import { formatMonth, Period, Status, Table, type TableProps } from '../../../kit';
import { addressOf } from '../addresses';
import { DIRECTIONS, KINDS, usePartyName } from '../words';

type Dispute = Schema<'Dispute'>;

export function DisputeStatus({ dispute: { status } }: { dispute: Dispute }) {
  return <Status of={status} tone={status === 'open' ? 'warn' : undefined} />;
}

export function Disputed({ dispute: { start, end, direction, trade } }: { dispute: Dispute }) {
  if (!start || !end || !direction) return `Trade ${trade ?? ''}`;
  return (
    <span className="period-of-line">
      <Period of={{ start, end }} /> · {DIRECTIONS[direction]}
    </span>
  );
}

/** `brief` is for the disputes of one statement. */
export function DisputesTable(props: { rows: TableProps<Dispute>['rows']; brief?: boolean }) {
  const { rows, brief } = props;
  const [nameOf, isParticipant] = [usePartyName(), useHasRole('participant')];
  return (
    <Table
      label="Disputes"
      rows={rows}
      to={({ id }) => addressOf.dispute(id)}
      empty="There is no such dispute"
      columns={[
        { header: 'Dispute', value: (row) => `No. ${row.id}` },
        {
          header: 'Reason',
          wrap: true,
          value: (row) => row.reason,
          cell: (row) => (
            <>
              {row.reason}
              <div className="about">
                <Disputed dispute={row} />
              </div>
            </>
          ),
        },
        !brief && !isParticipant && { header: 'Party', value: (row) => nameOf(row.party) },
        !brief && {
          header: 'Statement',
          wide: true,
          wrap: true,
          value: ({ kind, month }) => `${KINDS[kind]}, ${formatMonth(month)}`,
        },
        { header: 'Raised', kind: 'time', wide: true, value: (row) => row.raised.at },
        {
          header: 'Status',
          value: (row) => row.status,
          cell: (row) => <DisputeStatus dispute={row} />,
        },
      ]}
    />
  );
}
