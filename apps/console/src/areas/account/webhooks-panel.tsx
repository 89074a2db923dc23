import { Group } from '@mantine/core';
import { send, useList, type Schema } from '../../api';
import { Action, Do, field, Panel, Table } from '../../kit';
import { eventsField, useEventKinds } from './event-choice';
import { useShownOnce } from './shown-once';

function webhookFields(webhook?: Schema<'Webhook'>) {
  return {
    url: field.text('Address', { type: 'url', initial: webhook?.url, placeholder: 'https://' }),
    events: eventsField('Events', webhook?.events),
  };
}

export function WebhooksPanel() {
  const webhooks = useList('/v1/me/webhooks');
  const { describe } = useEventKinds();
  const [dialog, show] = useShownOnce();
  const showSecret = ({ secret }: Schema<'WebhookWithSecret'>) =>
    show({
      title: "The webhook's secret",
      about: 'Your server checks the signature of each call with it.',
      text: secret,
    });

  const actionsOf = (webhook: Schema<'Webhook'>) => {
    const path = { id: String(webhook.id) };
    return (
      <Group gap={6} justify="flex-end">
        <Do
          compact
          label="Test"
          run={() => send('post', '/v1/me/webhooks/{id}/test', { path })}
          done="A test is on its way. See Deliveries."
        />
        <Action
          compact
          wide
          label="Edit"
          title="Edit the webhook"
          submit="Save"
          fields={webhookFields(webhook)}
          run={(body) => send('put', '/v1/me/webhooks/{id}', { path, body })}
        />
        <Action
          compact
          label="New secret"
          consequence="Calls will be signed with a new secret, which your server will need."
          run={() => send('post', '/v1/me/webhooks/{id}/secret', { path })}
          onDone={showSecret}
        />
        <Action
          compact
          danger
          label="Remove"
          consequence={`Nothing more will be sent to ${webhook.url}.`}
          run={() => send('delete', '/v1/me/webhooks/{id}', { path })}
        />
      </Group>
    );
  };
  return (
    <Panel
      flush
      title="Webhooks"
      about="Tieline posts each chosen event to your server, signed, and tries again if it fails."
      actions={
        <Action
          primary
          wide
          label="Add a webhook"
          fields={webhookFields()}
          run={(body) => send('post', '/v1/me/webhooks', { body })}
          onDone={showSecret}
        />
      }
    >
      {dialog}
      <Table
        label="Webhooks"
        rows={webhooks}
        rowKey={({ id }) => id}
        empty="You have no webhooks"
        columns={[
          { header: 'Address', wrap: true, value: ({ url }) => url },
          { header: 'Events', wrap: true, wide: true, value: ({ events }) => describe(events) },
          { header: 'Actions', kind: 'actions', cell: actionsOf },
        ]}
      />
    </Panel>
  );
}
