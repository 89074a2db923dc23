import { send, useHasRole, useList, useNow } from '../../api';
import { Action, field, instantOf, Panel, Stamped, Table } from '../../kit';

/** Procurement Framework 5.2-5.4. */
export function Calls({ trade }: { trade: string }) {
  const path = { id: trade };
  const calls = useList('/v1/trades/{id}/calls', { path });
  const minuteMs = useNow(60_000);
  const logCall = (
    <Action
      label="Log a call"
      fields={{
        at: field.instant('Time of the call', { initial: instantOf(minuteMs), half: true }),
        with: field.text('Spoke with', { half: true }),
        summary: field.paragraph('What was said'),
        recording: field.text('Reference of the recording'),
      }}
      run={(body) => send('post', '/v1/trades/{id}/calls', { path, body })}
      done="The call is logged"
    />
  );
  return (
    <Panel
      title="Recorded calls"
      about="Only staff see these."
      actions={useHasRole('trader') && logCall}
      flush
    >
      <Table
        label="Calls"
        rows={calls}
        empty="No call has been logged"
        columns={[
          { header: 'Time', kind: 'time', value: (row) => row.at },
          { header: 'With', value: (row) => row.with },
          { header: 'What was said', wrap: true, value: (row) => row.summary },
          { header: 'Recording', value: (row) => row.recording },
          { header: 'Logged', cell: (row) => <Stamped stamp={row.logged} /> },
        ]}
      />
    </Panel>
  );
}
