import { send, type Schema } from '../../../api';
import { Action, field, useLinks } from '../../../kit';
import { nested } from '../nested';
import type { IcfAssessment, IcfValuation } from '../shapes';
import { choicesOf, CURRENCY_NAMES } from '../words';

export const ASSESSMENTS = { default: 'Default', partial: 'Partial' };

function datesFields(name: string, label: string, initial?: Schema<'Dates'> | null) {
  return {
    [`${name}.start`]: field.date(`${label} from`, { initial: initial?.start, half: true }),
    [`${name}.end`]: field.date(`${label} to`, { initial: initial?.end, half: true }),
  };
}

function valueFields(earlier?: IcfValuation) {
  return {
    amount: field.decimal('Amount assessed', {
      initial: earlier?.case.amount,
      hint: 'Positive for a floor payment to the owner, and negative for a cap payment from it.',
    }),
    odr: field.decimal('Operational Discount Rate', {
      optional: true,
      initial: earlier?.result.working.odr,
      placeholder: '0.0388',
    }),
    ...datesFields('measurement', 'Measured', earlier?.case.measurement),
    ...datesFields('settlement', 'Settled', earlier?.case.settlement),
  };
}

/** With `of`, it restates that assessment. */
export function Provisional({ of }: { of?: IcfAssessment }) {
  const links = useLinks();
  const identity = {
    interconnector: field.choice('Interconnector', links.choices),
    assessment: field.choice('Assessment period', choicesOf(ASSESSMENTS), {
      initial: of?.assessment ?? 'default',
      half: true,
    }),
    currency: field.choice('Currency', choicesOf(CURRENCY_NAMES), {
      initial: of?.currency ?? 'GBP',
      half: true,
    }),
  };
  const { interconnector, ...restated } = identity;
  return (
    <Action
      primary={!of}
      label={of ? 'Restate' : 'New assessment'}
      submit="Prepare its statement"
      fields={{ ...(of ? restated : identity), ...valueFields(of?.provisional) }}
      run={(values) => {
        const body = nested({ interconnector: of?.interconnector, ...values });
        return send('post', '/v1/settlement/icf', { body: body as Schema<'ProvisionalIcf'> });
      }}
      done="Its statement waits for review"
    />
  );
}

export function Reconcile({ of: { id, provisional, final } }: { of: IcfAssessment }) {
  return (
    <Action
      label="Reconcile"
      title="Reconcile with the actual values"
      submit="Prepare its statement"
      fields={{
        ...valueFields(final ?? provisional),
        ...datesFields('reconciliation', 'Reconciled', final?.case.reconciliation),
      }}
      run={(values) =>
        send('post', '/v1/settlement/icf/{id}/reconciliation', {
          path: { id },
          body: nested(values) as Schema<'FinalIcf'>,
        })
      }
      done="The reconciliation waits for review"
    />
  );
}

export function Withdraw({ of: { id } }: { of: IcfAssessment }) {
  return (
    <Action
      danger
      label="Withdraw"
      consequence="Its statement is withdrawn, and the owner is told."
      fields={{ reason: field.paragraph('Reason') }}
      run={(body) => send('post', '/v1/settlement/icf/{id}/withdraw', { path: { id }, body })}
      done="The assessment is withdrawn"
    />
  );
}
