import { useList } from '../../../api';
import { formatMonth, Panel, Refused, Table } from '../../../kit';
import { addressOf } from '../addresses';
import { useStatements } from '../reads';
import { usePartyName } from '../words';

/** Whatever waits for an analyst or an approver, and is not on this month's board. */
export function Decisions({ month }: { month: string }) {
  const nameOf = usePartyName();
  const reads = [
    useList('/v1/settlement/disputes', { query: { status: 'open' } }),
    useList('/v1/settlement/disputes', { query: { status: 'assessed' } }),
    useList('/v1/settlement/manual-lines', { query: { status: 'proposed' } }),
    useList('/v1/settlement/defaults', { query: { status: 'open' } }),
    useList('/v1/settlement/defaults', { query: { status: 'relief-proposed' } }),
    useList('/v1/settlement/appeals', { query: { status: 'open' } }),
    useStatements({ status: 'reviewed' }),
  ] as const;
  const [open, assessed, lines, defaults, reliefs, appeals, reviewed] = reads;
  const rows = [
    ...[...(open.data ?? []), ...(assessed.data ?? [])].map((dispute) => ({
      what: `${dispute.status === 'open' ? 'Assess' : 'Decide'} a dispute of ${formatMonth(dispute.month)}`,
      party: dispute.party,
      isApprovers: dispute.status === 'assessed',
      since: (dispute.assessment?.written ?? dispute.raised).at,
      to: addressOf.dispute(dispute.id),
    })),
    ...(lines.data ?? []).map(({ description, party, proposed }) => ({
      what: `Decide a manual line: ${description}`,
      ...{ party, isApprovers: true, since: proposed.at, to: addressOf.manualLines },
    })),
    ...[...(defaults.data ?? []), ...(reliefs.data ?? [])]
      .filter(({ hasShortfall, status }) => hasShortfall || status !== 'open')
      .map(({ status, trade, participant, openedAt }) => ({
        what: `${status === 'open' ? 'Look into a default' : 'Decide relief'} on trade ${trade}`,
        party: `participant:${participant}`,
        ...{ isApprovers: status !== 'open', since: openedAt, to: addressOf.trade(trade) },
      })),
    ...(appeals.data ?? []).map(({ trade, participant, made }) => ({
      what: `Decide an appeal on trade ${trade}`,
      party: `participant:${participant}`,
      ...{ isApprovers: true, since: made.at, to: addressOf.trade(trade) },
    })),
    ...(reviewed.data ?? [])
      .filter(({ period }) => period !== month)
      .map(({ id, subject, party, steps }) => ({
        what: `Approve ${subject}`,
        since: (steps.reviewed ?? steps.prepared).at,
        ...{ party, isApprovers: true, to: addressOf.statement(id) },
      })),
  ].sort((a, b) => Date.parse(a.since) - Date.parse(b.since));
  const error = reads.find((read) => read.error)?.error;
  if (rows.length === 0) return <Refused error={error} />;
  return (
    <Panel title="Waiting for a decision" about="Of any month, the oldest first" flush>
      <Refused error={error} />
      <Table
        label="Waiting for a decision"
        rows={rows}
        to={(row) => row.to}
        columns={[
          { header: 'To do', wrap: true, value: (row) => row.what },
          { header: 'Party', value: (row) => nameOf(row.party) },
          { header: 'Waits for', value: (row) => (row.isApprovers ? 'An approver' : 'An analyst') },
          { header: 'Since', kind: 'time', value: (row) => row.since },
        ]}
      />
    </Panel>
  );
}
