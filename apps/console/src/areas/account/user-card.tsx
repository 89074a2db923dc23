import { Group, Stack } from '@mantine/core';
import { loadSession, send, STAFF, useMe, type Schema } from '../../api';
import {
  Action,
  Callout,
  countOf,
  Do,
  Facts,
  field,
  Panel,
  ROLE_NAMES,
  Status,
  Time,
} from '../../kit';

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

function signsInWith({ standIn, openIdBound, totpEnabled }: User): string {
  if (standIn) return 'One click';
  if (openIdBound) return 'Single sign-on';
  return totpEnabled ? 'Password and code' : 'Password';
}

function disableUser({ id }: User, keys: 'personal' | 'all') {
  return send('post', '/v1/users/{id}/disable', { path: { id }, query: { keys } });
}

function Disable({ user }: { user: User }) {
  const { name, lastingKeys } = user;
  const disable = {
    danger: true,
    label: 'Disable',
    title: `Disable ${name}`,
    consequence: 'They will be signed out everywhere, and their personal keys revoked for good.',
    run: () => disableUser(user, 'personal'),
    done: `${name} is disabled`,
  };
  if (lastingKeys === 0) return <Action {...disable} />;
  const keys = field.flag(`Also revoke the ${countOf(lastingKeys, 'other key')} that they made`, {
    hint: 'They may still know them. Any program that uses one is cut off at once.',
  });
  return (
    <Action
      {...disable}
      fields={{ keys }}
      run={(chosen) => disableUser(user, chosen.keys ? 'all' : 'personal')}
    />
  );
}

function Management({ user, onLink }: { user: User; onLink: OnLink }) {
  const { name, status, standIn } = user;
  const path = { id: user.id };
  if (status === 'disabled') {
    return (
      <>
        <Do
          label="Enable"
          run={() => send('post', '/v1/users/{id}/enable', { path })}
          done={`${name} is enabled`}
        />
        {user.lastingKeys > 0 && (
          <Action
            danger
            label="Revoke their keys"
            consequence={`Any program that uses a key made by ${name} is cut off at once. Keys cannot be restored.`}
            run={() => disableUser(user, 'all')}
            done="Their keys are revoked"
          />
        )}
      </>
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
      {user.openIdBound && (
        <Action
          danger
          label="Unbind single sign-on"
          consequence={`${name} will be signed out. The account is then bound to whoever next signs in with ${user.email} at the provider.`}
          run={() => send('delete', '/v1/users/{id}/openid', { path })}
          done="The account is unbound"
        />
      )}
      <Disable user={user} />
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
            'Signs in with': signsInWith(user),
            Added: <Time at={user.createdAt} />,
            'Last signed in': user.lastSignedInAt ? <Time at={user.lastSignedInAt} /> : 'Never',
          }}
        />
        {user.status === 'disabled' && user.lastingKeys > 0 && (
          <Callout tone="warn">
            Still working: {countOf(user.lastingKeys, 'API key')} that they made.
          </Callout>
        )}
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
