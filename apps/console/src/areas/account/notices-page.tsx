import { send, useGet, useMe } from '../../api';
import { Do, field, Form, Loaded, Page, Panel, UrlTabs } from '../../kit';
import {
  DeliveriesTable,
  DeliveryFilters,
  mayBeRetried,
  POLLED,
  useDeliveryQuery,
} from './deliveries-table';
import { eventsField } from './event-choice';
import { WebhooksPanel } from './webhooks-panel';

function EmailNotices() {
  const me = useMe();
  const chosen = useGet('/v1/me/notices');
  const test = chosen.data?.emailAddress && (
    <Do
      label="Send me a test"
      run={() => send('post', '/v1/me/notices/test')}
      done="A test is on its way. See Deliveries."
    />
  );
  return (
    <Panel
      title="Notices by email"
      about="The console stays up to date whatever you choose."
      actions={test}
    >
      <Loaded query={chosen}>
        {({ emailAddress, emailEvents }) => (
          <Form
            fields={{
              emailAddress: field.text('Send them to', {
                type: 'email',
                initial: emailAddress ?? me.email,
              }),
              emailEvents: eventsField('Events', emailEvents),
            }}
            run={(body) => send('put', '/v1/me/notices', { body })}
            done="Your notices are saved"
          />
        )}
      </Loaded>
    </Panel>
  );
}

function OwnDeliveries() {
  const page = useGet('/v1/me/deliveries', { query: useDeliveryQuery() }, POLLED);
  return (
    <Panel flush title="Sent to you" actions={<DeliveryFilters />}>
      <DeliveriesTable
        page={page}
        actionsOf={(delivery) =>
          mayBeRetried(delivery) && (
            <Do
              compact
              label="Try again"
              run={() =>
                send('post', '/v1/me/deliveries/{id}/retry', { path: { id: String(delivery.id) } })
              }
            />
          )
        }
      />
    </Panel>
  );
}

export default function NoticesPage() {
  return (
    <Page title="Notices" about="What Tieline tells you of, and how.">
      <UrlTabs
        tabs={[
          { value: 'email', label: 'Email', content: <EmailNotices /> },
          { value: 'webhooks', label: 'Webhooks', content: <WebhooksPanel /> },
          { value: 'deliveries', label: 'Deliveries', content: <OwnDeliveries /> },
        ]}
      />
    </Page>
  );
}
