import { send, type Schema } from '../../../api';
import { Action, Exact, field, symbolOf, useLinks } from '../../../kit';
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

/** Typed as a percentage, as it is shown, and sent as a fraction. */
function rateField(fraction?: string) {
  const percent = field.decimal('Operational Discount Rate', {
    optional: true,
    unit: '%',
    initial: fraction && new Exact(fraction).times(100).toFixed(),
    placeholder: '3.88',
  });
  const read: typeof percent.read = (held, zone) => {
    const typed = percent.read(held, zone);
    return typed && new Exact(typed).div(100).toFixed();
  };
  return { ...percent, read };
}

function valueFields(earlier?: IcfValuation, unit?: string) {
  return {
    amount: field.decimal('Amount assessed', {
      unit,
      initial: earlier?.case.amount,
      hint: 'Positive for a floor payment to the owner, and negative for a cap payment from it.',
    }),
    odr: rateField(earlier?.result.working.odr),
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

export function Reconcile({ of: { id, currency, provisional, final } }: { of: IcfAssessment }) {
  return (
    <Action
      label={final ? 'Reconcile again' : 'Reconcile'}
      title="Reconcile with the actual values"
      submit="Prepare its statement"
      fields={{
        ...valueFields(final ?? provisional, symbolOf(currency)),
        ...datesFields('reconciliation', 'Reconciled', final?.case.reconciliation),
      }}
      run={(values) =>
        send('post', '/v1/settlement/icf/{id}/reconciliation', {
          path: { id },
          body: nested(values) as Schema<'FinalIcf'>,
        })
      }
      done="The reconciliation waits for review"
    >
      Its statement carries the difference from the provisional ICF, brought forward to the dates in
      which it is reconciled.
    </Action>
  );
}

export function Withdraw({ of: { id }, name }: { of: IcfAssessment; name: string }) {
  return (
    <Action
      danger
      label="Withdraw"
      title="Withdraw the assessment"
      consequence="Its statement is withdrawn, and the owner is told."
      fields={{ reason: field.paragraph('Reason') }}
      run={(body) => send('post', '/v1/settlement/icf/{id}/withdraw', { path: { id }, body })}
      done="The assessment is withdrawn"
    >
      <strong>{name}</strong>
    </Action>
  );
}
