import { send, useHasRole, type Schema } from '../../api';
import { Action, Panel, Status, Table, wordsOf } from '../../kit';
import { ReadMailNow } from './steps';

type Mailbox = Schema<'MailboxReading'>;

/** Procurement Framework 12.4. */
function SwitchMailbox({ mailbox: { name, address } }: { mailbox: Mailbox }) {
  return (
    <Action
      compact
      label="Send from this one"
      consequence={`Mail will leave from ${address}, and any requirement that runs by email is sent again from there. Both mailboxes are still read.`}
      run={() => send('post', '/v1/mailboxes/{name}/use', { path: { name } })}
      done={`Mail now leaves from ${address}`}
    />
  );
}

export function Mailboxes({ mailboxes }: { mailboxes: readonly Mailbox[] }) {
  const isTrader = useHasRole('trader');
  return (
    <Panel title="Mailboxes" actions={isTrader && <ReadMailNow />} flush>
      <Table
        label="Mailboxes"
        rows={mailboxes}
        rowKey={({ name }) => name}
        empty="An administrator has yet to set a mailbox"
        columns={[
          {
            header: 'Mailbox',
            cell: (row) => (
              <>
                {wordsOf(row.name)} {row.inUse && <Status tone="info">In use</Status>}
              </>
            ),
          },
          { header: 'Address', value: (row) => row.address },
          { header: 'Last read', kind: 'time', value: (row) => row.readAt },
          { header: 'Fault', wrap: true, value: (row) => row.fault },
          isTrader && {
            header: 'Actions',
            kind: 'actions',
            cell: (row) => !row.inUse && <SwitchMailbox mailbox={row} />,
          },
        ]}
      />
    </Panel>
  );
}
