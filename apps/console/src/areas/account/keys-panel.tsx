import { useMe, useNow, type Schema } from '../../api';
import { Action, field, Panel, ROLE_NAMES, Table, type Reading } from '../../kit';
import { organisationOf, useMemberships, type Membership } from './memberships';
import { useShownOnce } from './shown-once';

type Key = Schema<'ApiKey'>;

const restrictions = {
  readOnly: field.flag('Read-only', { hint: 'It reads and gets notices, and changes nothing.' }),
  expiresAt: field.instant('Expires', { optional: true }),
  publicKey: field.paragraph('Public key', {
    optional: true,
    placeholder: '-----BEGIN PUBLIC KEY-----',
    hint: 'Ed25519, in PEM. Every request must then be signed with its private key.',
  }),
};

function accessOf({ readOnly, publicKey }: Key): string {
  return `${readOnly ? 'Read-only' : 'Full'}${publicKey ? ', signed' : ''}`;
}

function makerOf({ madeBy, personal, makerDisabled }: Key): string | null {
  if (personal) return `${madeBy ?? ''} (personal)`;
  return makerDisabled ? `${madeBy ?? ''} (disabled)` : madeBy;
}

export function KeysPanel(props: {
  title: string;
  about: string;
  keys: Reading<Key[]>;
  /** The keys are of any role, and a new one's must be chosen. */
  ofAnyone?: boolean;
  search?: string;
  make?:
    | false
    | ((terms: Schema<'ApiKeyName'>, membership: Membership) => Promise<Schema<'IssuedApiKey'>>);
  revoke?: false | ((id: string) => Promise<unknown>);
}) {
  const { title, about, keys, ofAnyone = false, search, make, revoke } = props;
  const me = useMe();
  const nowMs = useNow(60_000);
  const statusOf = ({ revokedAt, expiresAt }: Key) => {
    if (revokedAt) return 'revoked';
    return expiresAt && Date.parse(expiresAt) <= nowMs ? 'expired' : 'active';
  };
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
        fields={{ name, role: memberships.field, ...restrictions }}
        run={({ role, ...terms }) => make(terms, role)}
      />
    ) : (
      <Action
        {...making}
        consequence="Whoever holds it can act with your role, without a password or a code."
        fields={{ name, ...restrictions }}
        run={(terms) => make(terms, { role: me.role })}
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
          { header: 'Access', wide: true, wrap: true, value: accessOf },
          { header: 'Made by', wide: true, wrap: true, value: makerOf },
          { header: 'Made', wide: true, kind: 'time', value: ({ createdAt }) => createdAt },
          keys.data?.some(({ expiresAt }) => expiresAt) === true && {
            header: 'Expires',
            wide: true,
            kind: 'time',
            value: ({ expiresAt }) => expiresAt,
          },
          { header: 'Status', kind: 'status', value: statusOf },
          {
            header: 'Actions',
            kind: 'actions',
            cell: (key) =>
              revoke &&
              statusOf(key) === 'active' && (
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
