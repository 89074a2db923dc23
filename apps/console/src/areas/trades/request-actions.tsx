import { Group } from '@mantine/core';
import { send, useMe, type Schema } from '../../api';
import { Action, field, formatMw } from '../../kit';

type Request = Schema<'TradeRequest'>;

export const REQUEST_TITLES: Record<Request['type'], string> = {
  problem: 'Reports a problem with',
  alternative: 'Offers an alternative to',
  cancellation: 'Asks to cancel',
};

function grantingOf({ type, volumeMw, trade }: Request): string {
  const part = `${formatMw(volumeMw)} of trade ${trade}`;
  if (type === 'problem') return 'The report is noted, and the trade stands.';
  const outcome =
    type === 'alternative'
      ? 'replaced by a new trade at the same price'
      : 'cancelled, with no payment or default charge';
  return `${part} will be ${outcome}, and Elexon must be notified again. This cannot be undone.`;
}

function Decision({ request }: { request: Request }) {
  const path = { id: String(request.id) };
  const needsSummary = request.type === 'cancellation' && request.from === 'counterparty';
  return (
    <Group gap={6} justify="flex-end" wrap="nowrap">
      <Action
        compact
        label={request.type === 'problem' ? 'Note it' : 'Grant'}
        consequence={grantingOf(request)}
        fields={{ reason: field.paragraph('Comment', { optional: true }) }}
        run={(body) => send('post', '/v1/trade-requests/{id}/grant', { path, body })}
        done={request.type === 'problem' ? 'The report is noted' : 'The request is granted'}
      />
      <Action
        compact
        danger
        label="Refuse"
        consequence={`The trade stands in full.${needsSummary ? ' The counterparty must then send a summary of the failure.' : ''}`}
        fields={{ reason: field.paragraph('Reason') }}
        run={(body) => send('post', '/v1/trade-requests/{id}/refuse', { path, body })}
        done="The request is refused"
      />
    </Group>
  );
}

/** The step that the reader may take, if it is theirs. */
export function RequestActions({ request }: { request: Request }) {
  const { role } = useMe();
  const decider = request.from === 'operator' ? 'participant' : 'trader';
  if (request.status === 'open') return role === decider && <Decision request={request} />;
  if (!request.failureSummaryAwaited || role !== 'participant') return null;
  return (
    <Action
      compact
      label="Summarise the failure"
      submit="Send the summary"
      fields={{
        summary: field.paragraph('What failed'),
        remedy: field.paragraph('What will prevent it'),
      }}
      run={(body) =>
        send('post', '/v1/trade-requests/{id}/failure-summary', {
          path: { id: String(request.id) },
          body,
        })
      }
      done="The summary is sent"
    />
  );
}
