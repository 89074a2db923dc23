import { Group, Stack } from '@mantine/core';
import { loadSession, send, STAFF, useMe, type Schema } from '../../api';
import { Action, Do, Facts, field, Panel, ROLE_NAMES, Status, Time } from '../../kit';

type User = Schema<'UserAccount'>;
type OnLink = (user: Schema<'LinkedUser'>) => void;

export function managesUsersField(initial = false) {
  const hint = 'Of a participant or an owner. They manage its users and API keys.';
  return field.flag('Administrator of their organisation', { initial, hint });
}

export function roleOf({ role, managesUsers }: User): string {
  return managesUsers ? `${ROLE_NAMES[role]} (administrator)` : ROLE_NAMES[role];
}

function Edit({ user, isOwn }: { user: User; isOwn: boolean }) {
  const name = field.text('Name', { initial: user.name });
  const email = field.text('Email address', { initial: user.email, type: 'email' });
  const roles = STAFF.map((value) => ({ value, label: ROLE_NAMES[value] }));
  const edit = {
    label: 'Edit',
    title: `Edit ${user.name}`,
    submit: 'Save',
    done: 'Saved',
    run: (body: Schema<'UserChange'>) =>
      send('patch', '/v1/users/{id}', { path: { id: user.id }, body }),
  };
  if (isOwn) return <Action {...edit} fields={{ name }} onDone={loadSession} />;
  if (user.organisation !== 'operator') {
    const managesUsers = managesUsersField(user.managesUsers);
    return (
      <Action
        {...edit}
        fields={{ name, email, managesUsers }}
        consequence="A new address signs them out."
      />
    );
  }
  const role = field.choice('Role', roles, { initial: user.role });
  return (
    <Action
      {...edit}
      fields={{ name, email, role }}
      run={(body) => edit.run(body as Schema<'UserChange'>)}
      consequence="A new address or role signs them out. A new role also revokes their personal keys."
    />
  );
}

function Management({ user, onLink }: { user: User; onLink: OnLink }) {
  const { name, status, standIn } = user;
  const path = { id: user.id };
  if (status === 'disabled') {
    return (
      <Do
        label="Enable"
        run={() => send('post', '/v1/users/{id}/enable', { path })}
        done={`${name} is enabled`}
      />
    );
  }
  return (
    <>
      {!standIn && (
        <Action
          label={status === 'invited' ? 'Invite again' : 'Send a reset link'}
          consequence={`${name} will get a link with which to choose a password. Earlier links stop working.`}
          run={() => send('post', '/v1/users/{id}/links', { path })}
          onDone={onLink}
        />
      )}
      {user.totpEnabled && (
        <Action
          danger
          label="Remove two-step"
          consequence={`${name} will be signed out, and can then sign in with a password alone. Be sure that it was they who asked.`}
          run={() => send('delete', '/v1/users/{id}/totp', { path })}
          done="Two-step sign-in is removed"
        />
      )}
      <Action
        danger
        label="Disable"
        title={`Disable ${name}`}
        consequence="They will be signed out everywhere, and their personal keys revoked for good. Keys that they made for others go on working."
        run={() => send('post', '/v1/users/{id}/disable', { path })}
        done={`${name} is disabled`}
      />
    </>
  );
}

export function UserCard(props: { user: User; mayManage: boolean; onLink: OnLink }) {
  const { user, mayManage, onLink } = props;
  const isOwn = useMe().id === user.id;
  return (
    <Panel title={user.name} about={isOwn && 'This is you.'}>
      <Stack gap="md">
        <Facts
          of={{
            Status: <Status of={user.status} />,
            Email: user.email,
            Role: roleOf(user),
            Organisation: user.organisationName,
            'Signs in with': user.standIn
              ? 'One click'
              : user.totpEnabled
                ? 'Password and code'
                : 'Password',
            Added: <Time at={user.createdAt} />,
            'Last signed in': user.lastSignedInAt ? <Time at={user.lastSignedInAt} /> : 'Never',
          }}
        />
        {mayManage && (
          <Group gap="xs">
            {!user.standIn && <Edit user={user} isOwn={isOwn} />}
            {!isOwn && <Management user={user} onLink={onLink} />}
          </Group>
        )}
      </Stack>
    </Panel>
  );
}
