import { useMe, type Schema } from '../../api';
import { Action, field, Panel, ROLE_NAMES, Table, type Reading } from '../../kit';
import { organisationOf, useMemberships, type Membership } from './memberships';
import { useShownOnce } from './shown-once';

type Key = Schema<'ApiKey'>;

export function KeysPanel(props: {
  title: string;
  about: string;
  keys: Reading<Key[]>;
  /** The keys are of any role, and a new one's must be chosen. */
  ofAnyone?: boolean;
  search?: string;
  make?: false | ((name: string, membership: Membership) => Promise<Schema<'IssuedApiKey'>>);
  revoke?: false | ((id: string) => Promise<unknown>);
}) {
  const { title, about, keys, ofAnyone = false, search, make, revoke } = props;
  const me = useMe();
  const memberships = useMemberships();
  const [secret, show] = useShownOnce();
  const name = field.text('Name', { hint: 'The journal shows it beside whatever the key does.' });
  const making = {
    primary: true,
    label: 'Make a key',
    consequence: 'Its work will count as yours, so you cannot approve it.',
    onDone: ({ key }: Schema<'IssuedApiKey'>) =>
      show({ title: 'The new API key', about: 'Programs send it as X-API-Key.', text: key }),
  };
  const actions =
    make &&
    (ofAnyone ? (
      <Action
        {...making}
        fields={{ name, role: memberships.field }}
        run={(typed) => make(typed.name, typed.role)}
      />
    ) : (
      <Action
        {...making}
        consequence="Whoever holds it can act with your role, without a password or a code."
        fields={{ name }}
        run={(typed) => make(typed.name, { role: me.role })}
      />
    ));
  return (
    <Panel flush title={title} about={about} actions={actions}>
      {secret}
      <Table
        label={title}
        rows={keys}
        search={search}
        rowKey={({ id }) => id}
        empty="There are no keys"
        columns={[
          { header: 'Name', wrap: true, value: (key) => key.name },
          ofAnyone && { header: 'Role', value: ({ role }) => ROLE_NAMES[role] },
          ofAnyone && {
            header: 'Organisation',
            wrap: true,
            value: (key) => memberships.nameOf(organisationOf(key)),
          },
          {
            header: 'Made by',
            wide: true,
            value: ({ madeBy, personal }) => madeBy && (personal ? `${madeBy} (personal)` : madeBy),
          },
          { header: 'Made', wide: true, kind: 'time', value: ({ createdAt }) => createdAt },
          {
            header: 'Status',
            kind: 'status',
            value: (key) => (key.revokedAt ? 'revoked' : 'active'),
          },
          {
            header: 'Actions',
            kind: 'actions',
            cell: (key) =>
              revoke &&
              !key.revokedAt && (
                <Action
                  compact
                  danger
                  label="Revoke"
                  title={`Revoke ${key.name}`}
                  consequence="Whatever uses this key is cut off at once. It cannot be restored."
                  run={() => revoke(key.id)}
                  done={`${key.name} is revoked`}
                />
              ),
          },
        ]}
      />
    </Panel>
  );
}
