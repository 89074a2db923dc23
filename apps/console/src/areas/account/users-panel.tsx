import { send, useList, useMe, type Schema } from '../../api';
import { Action, field, formatTime, Panel, Table, toast, useParam, useZone } from '../../kit';
import { organisationOf, useMemberships, type Membership } from './memberships';
import { useShownOnce } from './shown-once';
import { managesUsersField, roleOf, UserCard } from './user-card';

type Linked = Schema<'LinkedUser'>;

function Invite({ of, onDone }: { of?: Membership; onDone: (user: Linked) => void }) {
  const role = useMemberships().field;
  const person = {
    name: field.text('Name'),
    email: field.text('Email address', { type: 'email' }),
  };
  const managesUsers = managesUsersField();
  const invite = { primary: true, label: 'Invite a person', submit: 'Invite', onDone };
  const run = (body: Schema<'NewUser'>) => send('post', '/v1/users', { body });
  return of ? (
    <Action
      {...invite}
      fields={{ ...person, managesUsers }}
      run={(typed) => run({ ...typed, ...of })}
    />
  ) : (
    <Action
      {...invite}
      fields={{ ...person, role, managesUsers }}
      run={(typed) => run({ ...typed, ...typed.role })}
    />
  );
}

/** One organisation's people, or everyone. */
export function UsersPanel({ of, search }: { of?: Membership; search?: string }) {
  const me = useMe();
  const zone = useZone();
  const users = useList('/v1/users', { query: { organisation: of && organisationOf(of) } });
  const [chosen, choose] = useParam('user');
  const [secret, show] = useShownOnce();
  const mayManage = me.role === 'admin' || me.managesUsers;
  const user = users.data?.find(({ id }) => id === chosen);

  const onLink = ({ name, email, mailed, link, linkExpiresAt }: Linked) => {
    const about = `No mailbox is set, so pass it on yourself. It works once, until ${formatTime(linkExpiresAt, zone)}.`;
    if (mailed) toast(`A link is on its way to ${email}`);
    else show({ title: `The link for ${name}`, about, text: link });
  };
  return (
    <div className={user && 'with-aside'}>
      {secret}
      <Panel
        flush
        title="People"
        about={
          mayManage
            ? 'Choose a person to edit, reset or disable their account.'
            : 'Only an administrator can change them.'
        }
        actions={mayManage && <Invite of={of} onDone={onLink} />}
      >
        <Table
          label="People"
          rows={users}
          search={search}
          rowKey={({ id }) => id}
          onSelect={({ id }) => choose(id === chosen ? null : id)}
          isSelected={({ id }) => id === chosen}
          empty="Nobody has been invited"
          columns={[
            { header: 'Name', value: ({ name }) => name },
            !user && { header: 'Email address', wide: true, value: ({ email }) => email },
            { header: 'Role', wide: true, wrap: true, value: roleOf },
            !of && { header: 'Organisation', wrap: true, value: (row) => row.organisationName },
            { header: 'Status', kind: 'status', value: ({ status }) => status },
            !user && {
              header: 'Two-step',
              wide: true,
              value: (row) => (row.totpEnabled ? 'On' : 'Off'),
            },
          ]}
        />
      </Panel>
      {user && <UserCard key={user.id} user={user} mayManage={mayManage} onLink={onLink} />}
    </div>
  );
}
