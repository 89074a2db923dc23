import { send, useHasPassed, useHasRole, type Schema } from '../../api';
import { Action, field, useLinks } from '../../kit';

/** What either side may ask of the other (Procurement Framework 10.2, 11.4-11.17). */
export function NewRequests({ trade }: { trade: Schema<'Trade'> }) {
  const isParticipant = useHasRole('participant');
  const links = useLinks();
  const hasEnded = useHasPassed(trade.end);
  const ask = (body: Schema<'NewRequest'>) =>
    send('post', '/v1/trades/{id}/requests', { path: { id: trade.id }, body });
  const part = {
    reason: field.paragraph('Reason'),
    start: field.instant('From', { initial: trade.start, half: true }),
    end: field.instant('Until', { initial: trade.end, half: true }),
    volumeMw: field.number('Volume', {
      unit: 'MW',
      optional: true,
      hint: 'Left blank, it is all that is not cancelled',
    }),
  };
  const sent = { submit: 'Send the request', done: 'The request is sent' };
  const stands = `The trade stands unless the ${isParticipant ? 'Duty Trader' : 'counterparty'} agrees. A request cannot be withdrawn.`;
  return (
    <>
      {isParticipant && (
        <Action
          {...sent}
          label="Report a problem"
          consequence="The Duty Trader is told at once. The trade stands."
          fields={part}
          run={(values) => ask({ type: 'problem', ...values })}
        />
      )}
      {isParticipant && !hasEnded && (
        <Action
          {...sent}
          label="Offer an alternative"
          consequence={stands}
          fields={{
            ...part,
            'alternative.interconnector': field.choice('Deliver instead on', links.choices, {
              initial: trade.interconnector,
            }),
            'alternative.start': field.instant('Instead from', { optional: true, half: true }),
            'alternative.end': field.instant('Instead until', { optional: true, half: true }),
          }}
          run={({
            'alternative.interconnector': interconnector,
            'alternative.start': start,
            'alternative.end': end,
            ...values
          }) =>
            ask({ type: 'alternative', ...values, alternative: { interconnector, start, end } })
          }
        />
      )}
      {!hasEnded && (
        <Action
          {...sent}
          label="Ask to cancel"
          consequence={stands}
          fields={part}
          run={(values) => ask({ type: 'cancellation', ...values })}
        />
      )}
    </>
  );
}
