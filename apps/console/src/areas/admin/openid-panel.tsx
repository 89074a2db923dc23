import { loadSession, send, useGet, useHasRole, type Schema } from '../../api';
import { Action, Facts, field, Loaded, Panel } from '../../kit';

function Changes({ issuer, clientId, required }: Schema<'OpenIdSettings'>) {
  const isOn = issuer !== null;
  return (
    <>
      <Action
        label={isOn ? 'Change' : 'Set up'}
        title="Single sign-on"
        submit="Save"
        consequence="Whoever runs this provider can sign in as any member of staff, with no second step here. A new issuer or client signs out all who came through the old one."
        fields={{
          issuer: field.text('Issuer', { type: 'url', initial: issuer, placeholder: 'https://' }),
          clientId: field.text('Client ID', { initial: clientId }),
          clientSecret: field.password('Client secret', {
            optional: isOn,
            autoComplete: 'new-password',
            hint: isOn && 'Leave it blank to keep it.',
          }),
          required: field.flag('Staff must use it', {
            initial: required,
            hint: 'Their passwords stop working, and sessions that began with one end. An administrator must have used it first.',
          }),
        }}
        run={(body) => send('put', '/v1/openid-settings', { body })}
        done="Saved"
        onDone={loadSession}
      />
      {isOn && (
        <Action
          danger
          label="Turn off"
          title="Turn off single sign-on"
          consequence="Everyone who came through it is signed out, you too if you did. Those with no password will need a reset link."
          run={() => send('delete', '/v1/openid-settings')}
          done="Single sign-on is off"
          onDone={loadSession}
        />
      )}
    </>
  );
}

export function OpenIdPanel() {
  const query = useGet('/v1/openid-settings');
  const changes = useHasRole('admin') && query.data && <Changes {...query.data} />;
  return (
    <Panel title="Single sign-on" about="OpenID Connect, for invited staff." actions={changes}>
      <Loaded query={query}>
        {({ issuer, clientId, required, redirectUri }) => (
          <Facts
            of={{
              Issuer: issuer ?? 'Not set up',
              'Client ID': clientId,
              'Staff must use it': issuer && (required ? 'Yes' : 'No'),
              'Redirect URI': redirectUri,
            }}
          />
        )}
      </Loaded>
    </Panel>
  );
}
