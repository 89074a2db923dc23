import { movingFaults, send, useHasRole, type Schema } from '../../api';
import { Action, field, Panel, Table } from '../../kit';

type Key = Schema<'DkimKey'>;

export function DkimPanel({ participant }: { participant: Schema<'Participant'> }) {
  const { code, emailDomains, dkimKeys = [] } = participant;
  const isAdmin = useHasRole('admin');
  const save = (keys: Key[]) =>
    send('patch', '/v1/participants/{code}', { path: { code }, body: { dkimKeys: keys } });
  const add = isAdmin && emailDomains.length > 0 && (
    <Action
      label="Pin a key"
      fields={{
        domain: field.choice(
          'Domain',
          emailDomains.map((value) => ({ value, label: value })),
          { half: true, initial: emailDomains[0] },
        ),
        selector: field.text('Selector', { half: true }),
        record: field.paragraph('DNS record', { placeholder: 'v=DKIM1; k=rsa; p=…' }),
      }}
      run={(key) =>
        save([...dkimKeys, key]).catch(movingFaults((path) => path.replace(/^.*\./, '')))
      }
    />
  );
  return (
    <Panel
      flush
      title="Pinned DKIM keys"
      about="They check its emailed bids before DNS is asked, and offline."
      actions={add}
    >
      <Table
        label="Pinned DKIM keys"
        rows={dkimKeys}
        rowKey={({ domain, selector }) => `${selector} ${domain}`}
        empty="No key is pinned"
        columns={[
          { header: 'Domain', value: ({ domain }) => domain },
          { header: 'Selector', value: ({ selector }) => selector },
          isAdmin && {
            header: 'Actions',
            kind: 'actions',
            cell: (key) => (
              <Action
                compact
                danger
                label="Unpin"
                consequence="Mail signed with this key will be checked against DNS, which the offline tool may not reach."
                run={() => save(dkimKeys.filter((other) => other !== key))}
              />
            ),
          },
        ]}
      />
    </Panel>
  );
}
