import { useNavigate } from 'react-router';
import { send, useHasRole, useList } from '../../api';
import { Action, field, Page, Panel, Search, Table, useLinks, useParam } from '../../kit';
import { useParticipantFields } from './participant-fields';

function AddParticipant() {
  const navigate = useNavigate();
  const code = field.text('Code', { hint: 'Such as ACME-1. It cannot be changed later.' });
  return (
    <Action
      primary
      label="Add a participant"
      fields={{ code, ...useParticipantFields() }}
      run={(typed) =>
        send('post', '/v1/participants', { body: { ...typed, code: typed.code.toUpperCase() } })
      }
      onDone={(added) => navigate(`/admin/participants/${added.code}`)}
    />
  );
}

export default function ParticipantsPage() {
  const participants = useList('/v1/participants');
  const links = useLinks();
  const [search] = useParam('q');
  const isAdmin = useHasRole('admin');
  return (
    <Page
      title="Participants"
      about="Until it is registered, a participant can bid only in test auctions."
      actions={
        <>
          <Search />
          {isAdmin && <AddParticipant />}
        </>
      }
    >
      <Panel flush>
        <Table
          label="Participants"
          rows={participants}
          search={search}
          to={({ code }) => `/admin/participants/${code}`}
          empty="No participant has been added"
          columns={[
            { header: 'Name', value: ({ name }) => name },
            { header: 'Code', value: ({ code }) => code },
            { header: 'Status', kind: 'status', value: ({ status }) => status },
            {
              header: 'Interconnectors',
              wrap: true,
              value: ({ interconnectors }) => interconnectors.map(links.nameOf).join(', '),
              cell: ({ interconnectors }) =>
                interconnectors.length === links.all.length
                  ? 'All'
                  : interconnectors.map(links.nameOf).join(', '),
            },
            { header: 'GTMA signed', kind: 'date', value: ({ gtmaSignedOn }) => gtmaSignedOn },
          ]}
        />
      </Panel>
    </Page>
  );
}
