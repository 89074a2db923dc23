import { send } from '../../../api';
import { Action, field, formatMoney, symbolOf } from '../../../kit';
import { today } from '../months';
import type { Invoice } from '../shapes';

export function RecordPayment(props: { invoice: Invoice; label?: string; compact?: boolean }) {
  const { invoice, label = 'Record a payment', compact } = props;
  const { number, currency, outstanding, status } = invoice;
  const isPaid = status === 'paid';
  return (
    <Action
      compact={compact}
      primary={!isPaid && !compact}
      label={isPaid ? 'Undo a payment' : label}
      title={`A payment on ${number}`}
      submit="Record"
      fields={{
        amount: field.decimal('Amount', {
          initial: isPaid ? undefined : outstanding,
          unit: symbolOf(currency),
          half: true,
        }),
        paidOn: field.date('Paid on', { initial: today(), half: true }),
        reference: field.text("The bank's reference"),
      }}
      run={(body) =>
        send('post', '/v1/settlement/invoices/{number}/payments', { path: { number }, body })
      }
      done={(paid) =>
        paid.status === 'paid'
          ? `${number} is paid`
          : `${formatMoney(paid.outstanding, currency)} is outstanding`
      }
    >
      {formatMoney(outstanding, currency)} is outstanding. An amount is positive whoever pays, and a
      negative one undoes a mistake.
    </Action>
  );
}
