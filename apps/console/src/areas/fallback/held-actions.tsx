import { Group } from '@mantine/core';
import { send, type Schema } from '../../api';
import { Action, field, useParticipants } from '../../kit';
import { CALL_FIELDS, callOf } from './call-fields';

export function HeldActions(props: { message: Schema<'FallbackMessage'>; compact?: boolean }) {
  const { message, compact } = props;
  const { choices } = useParticipants();
  const path = { id: String(message.id) };
  return (
    <Group gap={6} justify="flex-end" wrap="nowrap">
      <Action
        compact={compact}
        label="Accept"
        title="Accept the message after a call"
        consequence="It will count as the participant’s own, from when it was received. Call a number that you already hold, never one in the message."
        fields={{
          participant: field.choice('Participant', choices, { initial: message.participant }),
          ...CALL_FIELDS,
        }}
        run={(values) =>
          send('post', '/v1/fallback/messages/{id}/acceptance', {
            path,
            body: { participant: values.participant, call: callOf(values) },
          })
        }
        done={({ status }) =>
          status === 'superseded' ? 'Accepted, but a later set stands' : 'The message is accepted'
        }
      />
      <Action
        danger
        compact={compact}
        label="Reject"
        consequence="The message will count for nothing, and its sender is not told. This cannot be undone."
        fields={{ reason: field.paragraph('Reason') }}
        run={(body) => send('post', '/v1/fallback/messages/{id}/rejection', { path, body })}
        done="The message is rejected"
      />
    </Group>
  );
}
