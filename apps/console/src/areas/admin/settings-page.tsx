import { send, useGet, useHasRole } from '../../api';
import { Action, Facts, field, Loaded, Num, Page, Panel } from '../../kit';
import { EcvnSettingsPanel } from './ecvn-panels';
import { MarketSettingsPanel } from './market-settings';
import { OpenIdPanel } from './openid-panel';

const REQUIRED_OF = [
  { value: 'nobody', label: 'Nobody: it is optional' },
  { value: 'staff', label: "The operator's staff" },
  { value: 'everyone', label: 'Everyone' },
] as const;

const ADDRESS_SOURCES = {
  setting: 'This page',
  environment: 'TIELINE_PUBLIC_URL',
  listening: 'The address that the server listens on',
};

function SignInPanel() {
  const query = useGet('/v1/sign-in-settings');
  const { totpRequiredOf, idleMinutes, sessionHours } = query.data ?? {};
  const edit = useHasRole('admin') && query.data && (
    <Action
      label="Edit"
      title="Signing in"
      submit="Save"
      consequence="These hold at once for people who are signed in, you too. Anyone who lacks a required second step is held until they set it up, even during an auction."
      fields={{
        totpRequiredOf: field.choice('Two-step sign-in is required of', REQUIRED_OF, {
          initial: totpRequiredOf,
        }),
        idleMinutes: field.number('An unused session ends after', {
          initial: idleMinutes,
          unit: 'min',
          half: true,
        }),
        sessionHours: field.number('Any session ends after', {
          initial: sessionHours,
          unit: 'h',
          half: true,
        }),
      }}
      run={(body) => send('patch', '/v1/sign-in-settings', { body })}
      done="Saved"
    />
  );
  return (
    <Panel title="Signing in" actions={edit}>
      <Loaded query={query}>
        {() => (
          <Facts
            of={{
              'Two-step is required of': REQUIRED_OF.find(({ value }) => value === totpRequiredOf)
                ?.label,
              'An unused session ends after': <Num value={idleMinutes} unit="min" />,
              'Any session ends after': <Num value={sessionHours} unit="h" />,
            }}
          />
        )}
      </Loaded>
    </Panel>
  );
}

function PublicAddressPanel() {
  const query = useGet('/v1/public-address');
  const initial = query.data?.source === 'setting' ? query.data.url : undefined;
  const edit = useHasRole('admin') && (
    <Action
      label="Edit"
      title="Public address"
      submit="Save"
      fields={{
        url: field.text('Address', {
          type: 'url',
          optional: true,
          initial,
          placeholder: 'https://',
        }),
      }}
      run={(body) => send('put', '/v1/public-address', { body })}
      done="Saved"
    />
  );
  return (
    <Panel
      title="Public address"
      about="Where links in invitations and notices lead."
      actions={edit}
    >
      <Loaded query={query}>
        {({ url, source }) => <Facts of={{ Address: url, 'Set by': ADDRESS_SOURCES[source] }} />}
      </Loaded>
    </Panel>
  );
}

export default function SettingsPage() {
  return (
    <Page title="Settings">
      <div className="columns">
        <MarketSettingsPanel />
        <div className="stack">
          <SignInPanel />
          <OpenIdPanel />
          <PublicAddressPanel />
          <EcvnSettingsPanel />
        </div>
      </div>
    </Page>
  );
}
