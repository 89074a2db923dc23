import { send, useList, useMe } from '../../api';
import { Page } from '../../kit';
import { KeysPanel } from './keys-panel';
import { UsersPanel } from './users-panel';

export default function OrganisationPage() {
  const { role, participant, interconnector, organisationName, managesUsers } = useMe();
  const keys = useList('/v1/organisation/api-keys');
  return (
    <Page
      title="Users and keys"
      about={`Everyone and everything that can act for ${organisationName}.`}
    >
      <UsersPanel of={{ role, participant, interconnector }} />
      <KeysPanel
        title="API keys"
        about="A key made here belongs to the organisation, and outlasts its maker's account."
        keys={keys}
        make={managesUsers && ((body) => send('post', '/v1/organisation/api-keys', { body }))}
        revoke={
          managesUsers &&
          ((id) => send('delete', '/v1/organisation/api-keys/{id}', { path: { id } }))
        }
      />
    </Page>
  );
}
