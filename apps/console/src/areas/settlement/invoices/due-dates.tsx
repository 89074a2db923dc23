import { useHasRole, useList, type Schema } from '../../../api';
import { Filter, formatMonth, Panel, Table, To, useParam } from '../../../kit';
import { addressOf } from '../addresses';
import { monthOfAccount } from '../close/accounts';
import { plusDays, today } from '../months';
import { DatePicker, useDate } from '../pickers';
import { partOf } from '../reads';
import type { Kind } from '../shapes';
import { KINDS, usePartyName } from '../words';

const STEPS = { statement: 'Statement', invoice: 'Invoice', payment: 'Payment' };
const DAYS_EACH_WAY = 45;

function subjectOf({ reference }: Schema<'Due'>) {
  const month = monthOfAccount(reference);
  if (!month) return <To to={addressOf.invoice(reference)}>{reference}</To>;
  return `${KINDS[reference.split('-')[0] as Kind]}, ${formatMonth(month)}`;
}

export function DueDates() {
  const nameOf = usePartyName();
  const isParticipant = useHasRole('participant');
  const from = useDate('from') ?? plusDays(today(), -DAYS_EACH_WAY);
  const to = useDate('to') ?? plusDays(today(), DAYS_EACH_WAY);
  const [state] = useParam('state');
  const due = partOf(useList('/v1/settlement/calendar', { query: { from, to } }), (all) =>
    all.filter(({ status }) => (state ? status === state : status !== 'done')),
  );
  return (
    <Panel
      flush
      title="Due dates"
      actions={
        <>
          <DatePicker name="from" label="From" value={from} />
          <DatePicker name="to" label="To" value={to} />
          <Filter name="state" label="Status" all="Not done" of={['due', 'overdue', 'done']} />
        </>
      }
    >
      <Table
        label="Due dates"
        rows={due}
        empty="There is nothing between these dates"
        columns={[
          { header: 'Due', kind: 'date', value: (row) => row.dueOn },
          { header: 'Step', value: (row) => STEPS[row.what] },
          { header: 'For', wrap: true, cell: subjectOf },
          !isParticipant && { header: 'Party', wrap: true, value: (row) => nameOf(row.party) },
          { header: 'Issuer', wide: true, value: (row) => nameOf(row.issuer) },
          { header: 'Status', kind: 'status', value: (row) => row.status },
        ]}
      />
    </Panel>
  );
}
