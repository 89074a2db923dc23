import { Group } from '@mantine/core';
import { download, send, type Schema } from '../../api';
import { Action, Do, Download, field } from '../../kit';

type Notification = Schema<'ContractNotification'>;

export const hasOpenFlag = ({ flags }: Notification) => flags.some(({ answer }) => answer === null);

export function BuildOutstanding({ compact }: { compact?: boolean }) {
  return (
    <Do
      compact={compact}
      label="Build what is outstanding"
      run={() => send('post', '/v1/contract-notifications')}
      done={({ notifications, missing }) =>
        missing.length > 0
          ? `An administrator must first give: ${missing.join('; ')}`
          : `Files built: ${notifications.length}`
      }
    />
  );
}

/** The trader's steps: fetch the file, record Elexon's answer, and answer a counterparty. */
export function NotificationActions(props: { notification: Notification; compact?: boolean }) {
  const { notification, compact } = props;
  const path = { sequence: String(notification.sequence) };
  const record = (body: Schema<'NewOutcome'>) =>
    send('post', '/v1/contract-notifications/{sequence}/outcome', { path, body });
  return (
    <Group gap={6} justify="flex-end" wrap="nowrap">
      <Download
        compact={compact}
        label="File"
        run={() => download('/v1/contract-notifications/{sequence}/file', { path })}
      />
      {notification.status === 'pending' && (
        <>
          <Action
            compact={compact}
            label="Accepted"
            title="Elexon accepted the file"
            submit="Record the acceptance"
            consequence="Its trades will count as notified. This cannot be undone."
            run={() => record({ accepted: true })}
            done="The acceptance is recorded"
          />
          <Action
            danger
            compact={compact}
            label="Rejected"
            title="Elexon rejected the file"
            submit="Record the rejection"
            consequence="Its trades will need a new file. This cannot be undone."
            fields={{ reason: field.paragraph('Elexon’s reason') }}
            run={({ reason }) => record({ accepted: false, reason })}
            done="The rejection is recorded"
          />
        </>
      )}
      {hasOpenFlag(notification) && (
        <Action
          compact={compact}
          label="Answer"
          title="Answer the counterparty"
          fields={{ answer: field.paragraph('Answer') }}
          run={(body) =>
            send('post', '/v1/contract-notifications/{sequence}/answer', { path, body })
          }
          done="The answer is sent"
        />
      )}
    </Group>
  );
}
