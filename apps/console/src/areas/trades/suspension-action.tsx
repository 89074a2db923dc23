import { send, type Schema } from '../../api';
import { Action, field } from '../../kit';

/** Procurement Framework 10.7. */
export function SuspensionAction({ participant }: { participant: Schema<'Participant'> }) {
  const { code, name, status } = participant;
  const path = { code };
  return status === 'suspended' ? (
    <Action
      compact
      label="Reinstate"
      title={`Reinstate ${name}`}
      consequence="It may bid again at once. The bids that were removed do not come back."
      fields={{ remedy: field.paragraph('Remedy') }}
      run={(body) => send('post', '/v1/participants/{code}/reinstatement', { path, body })}
      done={`${name} is reinstated`}
    />
  ) : (
    <Action
      compact
      danger
      label="Suspend"
      title={`Suspend ${name}`}
      consequence="Its bids leave every live auction for good, and it cannot bid until reinstated. Its trades stand."
      fields={{ reason: field.paragraph('Reason') }}
      run={(body) => send('post', '/v1/participants/{code}/suspension', { path, body })}
      done={`${name} is suspended`}
    />
  );
}
