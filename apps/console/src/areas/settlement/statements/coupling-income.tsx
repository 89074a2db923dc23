import { send, useHasRole, type Schema } from '../../../api';
import { Action, field } from '../../../kit';

export function StateCouplingIncome({ of }: { of: Schema<'CapacityMonth'> }) {
  const path = { interconnector: of.interconnector, month: of.month };
  if (!useHasRole('analyst')) return null;
  return (
    <Action
      label="State the coupling's income"
      consequence="It counts towards the cap, and a month that has been run is run again."
      fields={{
        amount: field.decimal('Income from the day-ahead coupling', {
          unit: '€',
          initial: of.couplingIncome,
        }),
      }}
      run={(body) =>
        send('put', '/v1/settlement/capacity-months/{interconnector}/{month}/coupling-income', {
          path,
          body,
        })
      }
      done="The income is stated"
    />
  );
}
