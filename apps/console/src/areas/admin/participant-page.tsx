import { useParams } from 'react-router';
import { send, useGet, useHasRole, type Schema } from '../../api';
import {
  Action,
  Facts,
  field,
  formatDate,
  Page,
  Panel,
  PendingPage,
  Status,
  Table,
  To,
  useLinks,
} from '../../kit';
import { UsersPanel } from '../account/users-panel';
import { SuspensionAction } from '../trades/suspension-action';
import { DkimPanel } from './dkim-panel';
import { EcvnAuthorisationPanel } from './ecvn-panels';
import { useParticipantFields } from './participant-fields';

type Participant = Schema<'Participant'>;

const BACK = { to: '/admin/participants', label: 'Participants' };

function Steps({ participant }: { participant: Participant }) {
  const { code, name, status } = participant;
  const path = { code };
  const fields = useParticipantFields(participant);
  const isAdmin = useHasRole('admin');
  return (
    <>
      {isAdmin && (
        <Action
          label="Edit details"
          submit="Save"
          fields={fields}
          run={(body) => send('patch', '/v1/participants/{code}', { path, body })}
          done="Saved"
        />
      )}
      {isAdmin && status === 'onboarding' && (
        <Action
          primary
          label="Register"
          consequence={`${name} will be able to bid in real auctions.`}
          fields={{
            gtmaSignedOn: field.date('GTMA signed on'),
            testTradePassedOn: field.date('Test trade passed on', {
              optional: true,
              hint: 'Leave it blank if it has won a trade in a test auction here.',
            }),
          }}
          run={(body) => send('post', '/v1/participants/{code}/registration', { path, body })}
          done={`${name} is registered`}
        />
      )}
    </>
  );
}

function Details({ participant }: { participant: Participant }) {
  const { code, name, status, gtmaSignedOn, testTradePassedOn, suspensions } = participant;
  const links = useLinks();
  const maySuspend = useHasRole('admin', 'trader');
  const seesUsers = useHasRole('admin', 'auditor');
  return (
    <Page
      title={name}
      back={BACK}
      status={<Status of={status} />}
      actions={<Steps participant={participant} />}
    >
      <div className="columns">
        <Panel
          title="Details"
          actions={<To to={`/admin/journal?participant=${code}`}>In the journal</To>}
        >
          <Facts
            of={{
              Code: code,
              Interconnectors: participant.interconnectors.map(links.nameOf).join(', '),
              'Email domains': participant.emailDomains.join(', ') || 'None',
              'Fallback addresses': participant.fallbackAddresses?.length
                ? participant.fallbackAddresses.join(', ')
                : 'None',
              'GTMA signed': gtmaSignedOn ? formatDate(gtmaSignedOn) : 'Not yet',
              'Test trade passed': testTradePassedOn ? formatDate(testTradePassedOn) : 'Not yet',
            }}
          />
        </Panel>
        <div className="stack">
          <EcvnAuthorisationPanel code={code} />
          <DkimPanel participant={participant} />
        </div>
      </div>
      {seesUsers && <UsersPanel of={{ role: 'participant', participant: code }} />}
      {(status !== 'onboarding' || suspensions.length > 0) && (
        <Panel
          flush
          title="Suspensions"
          actions={maySuspend && <SuspensionAction participant={participant} />}
        >
          <Table
            label="Suspensions"
            rows={suspensions}
            empty="It has never been suspended"
            columns={[
              { header: 'Suspended', kind: 'time', value: ({ suspended }) => suspended.at },
              { header: 'By', value: ({ suspended }) => suspended.by ?? 'Tieline' },
              { header: 'Reason', wrap: true, value: ({ reason }) => reason },
              { header: 'Reinstated', kind: 'time', value: ({ reinstated }) => reinstated?.at },
              { header: 'Remedy', wrap: true, value: ({ remedy }) => remedy },
            ]}
          />
        </Panel>
      )}
    </Page>
  );
}

export default function ParticipantPage() {
  const { code = '' } = useParams();
  const participant = useGet('/v1/participants/{code}', { path: { code } });
  if (participant.data) return <Details participant={participant.data} />;
  return <PendingPage title="Participant" back={BACK} query={participant} />;
}
