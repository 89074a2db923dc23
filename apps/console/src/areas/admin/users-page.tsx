import { send, useHasRole, useList } from '../../api';
import { Page, Search, UrlTabs, useParam } from '../../kit';
import { KeysPanel } from '../account/keys-panel';
import { UsersPanel } from '../account/users-panel';

function AllKeys({ search }: { search?: string }) {
  const keys = useList('/v1/api-keys');
  const isAdmin = useHasRole('admin');
  return (
    <KeysPanel
      ofAnyone
      title="API keys"
      about="A participant or owner is told of each key that is made for it."
      keys={keys}
      search={search}
      make={
        isAdmin &&
        ((terms, membership) => send('post', '/v1/api-keys', { body: { ...terms, ...membership } }))
      }
      revoke={isAdmin && ((id) => send('delete', '/v1/api-keys/{id}', { path: { id } }))}
    />
  );
}

export default function UsersPage() {
  const [search] = useParam('q');
  return (
    <Page title="Users and keys" actions={<Search />}>
      <UrlTabs
        tabs={[
          { value: 'people', label: 'People', content: <UsersPanel search={search} /> },
          { value: 'keys', label: 'API keys', content: <AllKeys search={search} /> },
        ]}
      />
    </Page>
  );
}
