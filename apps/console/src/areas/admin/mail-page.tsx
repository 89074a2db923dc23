import { Button, Group, Modal, Stack } from '@mantine/core';
import { send, useGet, useHasRole, useList, type Schema } from '../../api';
import {
  Action,
  Do,
  Facts,
  Loaded,
  Num,
  Page,
  Panel,
  Search,
  Stat,
  Stats,
  Status,
  Table,
  Time,
  To,
  UrlTabs,
  useParam,
} from '../../kit';
import {
  DeliveriesTable,
  DeliveryFilters,
  mayBeRetried,
  POLLED,
  useDeliveryQuery,
} from '../account/deliveries-table';
import { useEventKinds } from '../account/event-choice';
import { useMemberships } from '../account/memberships';
import { Mailboxes } from './mailboxes';

function Health() {
  return (
    <Loaded query={useGet('/v1/outbox', {}, POLLED)}>
      {({ pending, retrying, failed, oldestPendingAt }) => (
        <Stats>
          <Stat
            label="Waiting"
            note={
              oldestPendingAt && (
                <>
                  Since <Time at={oldestPendingAt} />
                </>
              )
            }
          >
            <Num value={pending} />
          </Stat>
          <Stat label="Being tried again" tone={retrying > 0 ? 'warn' : undefined}>
            <Num value={retrying} />
          </Stat>
          <Stat label="Given up" tone={failed > 0 ? 'bad' : undefined}>
            <Num value={failed} />
          </Stat>
        </Stats>
      )}
    </Loaded>
  );
}

function DeliveryDetails({ id }: { id: string }) {
  return (
    <Loaded query={useGet('/v1/deliveries/{id}', { path: { id } })}>
      {(delivery) => (
        <Stack gap="sm">
          <Facts
            of={{
              Status: <Status of={delivery.status} />,
              To: delivery.to.join(', '),
              Subject: delivery.sealed
                ? 'Sealed: nobody can read it here'
                : (delivery.subject ?? false),
              Queued: <Time at={delivery.createdAt} format="exact" />,
              Ended: delivery.endedAt !== null && <Time at={delivery.endedAt} format="exact" />,
              Tries: delivery.attempts,
              'Last fault': delivery.lastError ?? false,
              Attached: delivery.attachments.length > 0 && delivery.attachments.join(', '),
              Event: delivery.eventSeq !== null && (
                <To to={`/admin/journal?entry=${delivery.eventSeq}`}>In the journal</To>
              ),
            }}
          />
          {delivery.channel === 'email' && delivery.body && (
            <div className="secret">{delivery.body}</div>
          )}
        </Stack>
      )}
    </Loaded>
  );
}

function Deliveries() {
  const [to] = useParam('to');
  const [opened, open] = useParam('delivery');
  const query = { ...useDeliveryQuery(), to: to?.trim() ? to : undefined };
  const page = useGet('/v1/deliveries', { query }, POLLED);
  const mayAct = useHasRole('admin', 'trader');
  const actionsOf = (delivery: Schema<'Delivery'>) => {
    const path = { id: String(delivery.id) };
    return (
      <Group gap={6} justify="flex-end" wrap="nowrap">
        {mayAct && mayBeRetried(delivery) && (
          <Do
            compact
            label="Try again"
            run={() => send('post', '/v1/deliveries/{id}/retry', { path })}
          />
        )}
        {mayAct && delivery.status === 'pending' && (
          <Action
            compact
            danger
            label="Withdraw"
            consequence={`It will not be sent to ${delivery.to.join(', ')}.`}
            run={() => send('post', '/v1/deliveries/{id}/withdraw', { path })}
          />
        )}
        <Button variant="default" size="compact-xs" onClick={() => open(path.id)}>
          Open
        </Button>
      </Group>
    );
  };
  const filters = (
    <>
      <Search name="to" label="Recipient" />
      <DeliveryFilters />
    </>
  );
  return (
    <>
      <Health />
      <Panel flush title="The outbox" actions={filters}>
        <DeliveriesTable page={page} actionsOf={actionsOf} />
      </Panel>
      {opened && (
        <Modal opened onClose={() => open(null)} title="Delivery" size="lg">
          <DeliveryDetails id={opened} />
        </Modal>
      )}
    </>
  );
}

function Webhooks() {
  const { describe } = useEventKinds();
  const { nameOf } = useMemberships();
  return (
    <Panel
      flush
      title="Everyone's webhooks"
      about="Each user sets up their own. One stops when its user loses access."
    >
      <Table
        label="Webhooks"
        rows={useList('/v1/webhooks')}
        empty="Nobody has a webhook"
        columns={[
          { header: 'Host', value: ({ host }) => host },
          { header: 'User', value: ({ user }) => user },
          { header: 'Organisation', value: ({ organisation }) => nameOf(organisation) },
          { header: 'Events', wrap: true, value: ({ events }) => describe(events) },
          {
            header: 'Status',
            kind: 'status',
            value: ({ active }) => (active ? 'active' : 'stopped'),
          },
        ]}
      />
    </Panel>
  );
}

export default function MailPage() {
  return (
    <Page title="Mail and webhooks">
      <UrlTabs
        tabs={[
          { value: 'deliveries', label: 'Deliveries', content: <Deliveries /> },
          { value: 'mailboxes', label: 'Mailboxes', content: <Mailboxes /> },
          { value: 'webhooks', label: 'Webhooks', content: <Webhooks /> },
        ]}
      />
    </Page>
  );
}
