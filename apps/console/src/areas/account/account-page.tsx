import { ask, send, useList, useMe } from '../../api';
import { Action, Callout, Facts, Page, Panel, ROLE_NAMES, useParam } from '../../kit';
import { currentPassword, newPasswordFields, repeatedPassword } from '../sign-in/credential-fields';
import { KeysPanel } from './keys-panel';
import { SessionsPanel } from './sessions-panel';
import { TwoStepPanel } from './two-step-panel';

function ChangePassword() {
  return (
    <Action
      label="Change password"
      consequence="Every other browser will be signed out. Your API keys go on working."
      fields={{ currentPassword, ...newPasswordFields }}
      run={async (typed) => {
        const body = { currentPassword: typed.currentPassword, password: repeatedPassword(typed) };
        await ask('/v1/account/password', { body });
        // This browser's session was replaced too, and its socket with it.
        window.location.assign('/account?after=password');
      }}
    />
  );
}

export default function AccountPage() {
  const me = useMe();
  const [after] = useParam('after');
  const keys = useList('/v1/account/api-keys');
  return (
    <Page title="Your account">
      {after === 'password' && <Callout tone="good">Your password has been changed.</Callout>}
      <div className="columns">
        <Panel title={me.name} actions={me.hasPassword && <ChangePassword />}>
          <Facts
            of={{
              'Email address': me.email,
              Role: ROLE_NAMES[me.role] + (me.managesUsers ? ', and its administrator' : ''),
              Organisation: me.organisationName,
            }}
          />
        </Panel>
        {me.standIn ? (
          <Callout title="You are a sandbox's stand-in">
            A stand-in has no password or second step. To try them, invite yourself as the
            administrator, and follow the link in the mail catcher.
          </Callout>
        ) : me.hasPassword ? (
          <TwoStepPanel />
        ) : (
          <Callout title="You use single sign-on">
            Your password and second step are kept by the operator's provider.
          </Callout>
        )}
      </div>
      <SessionsPanel />
      <KeysPanel
        title="Personal API keys"
        about="For your own scripts. They stop when your account is disabled or its role changes."
        keys={keys}
        make={(body) => send('post', '/v1/account/api-keys', { body })}
        revoke={(id) => send('delete', '/v1/account/api-keys/{id}', { path: { id } })}
      />
    </Page>
  );
}
