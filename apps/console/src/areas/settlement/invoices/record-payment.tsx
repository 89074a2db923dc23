import { send, type Schema } from '../../../api';
import { Action, Exact, field, formatMoney, sumOf, symbolOf } from '../../../kit';
import { today } from '../months';
import type { Invoice } from '../shapes';

type Props = { invoice: Invoice };

function paymentFields({ currency }: Invoice, dateLabel: string, amount?: string) {
  return {
    amount: field.decimal('Amount', { initial: amount, unit: symbolOf(currency), half: true }),
    paidOn: field.date(dateLabel, { initial: today(), half: true }),
    reference: field.text("The bank's reference"),
  };
}

const record = ({ number }: Invoice, body: Schema<'NewPayment'>) =>
  send('post', '/v1/settlement/invoices/{number}/payments', { path: { number }, body });

const standingOf = ({ number, status, outstanding, currency }: Schema<'Invoice'>) =>
  status === 'paid' ? `${number} is paid` : `${formatMoney(outstanding, currency)} is outstanding`;

export function RecordPayment(props: Props & { label?: string; compact?: boolean }) {
  const { invoice, label = 'Record a payment', compact } = props;
  const { number, currency, outstanding, status } = invoice;
  if (status === 'paid') return null;
  return (
    <Action
      compact={compact}
      primary={!compact}
      label={label}
      title={`A payment on ${number}`}
      submit="Record"
      fields={paymentFields(invoice, 'Paid on', outstanding)}
      run={(body) => record(invoice, body)}
      done={standingOf}
    >
      {formatMoney(outstanding, currency)} is outstanding. An amount is positive whoever pays.
    </Action>
  );
}

export function UndoPayment({ invoice }: Props) {
  const { number, currency, payments } = invoice;
  const paid = sumOf(payments.map(({ amount }) => amount));
  if (paid.isZero()) return null;
  return (
    <Action
      label="Undo a payment"
      title={`Undo a payment on ${number}`}
      submit="Undo"
      consequence="The amount that you give becomes outstanding again. The payment stays on the record, with a negative one after it."
      fields={paymentFields(invoice, 'Undone on')}
      run={({ amount, ...rest }) =>
        record(invoice, { ...rest, amount: new Exact(amount).abs().neg().toFixed() })
      }
      done={standingOf}
    >
      {formatMoney(paid, currency)} is recorded as paid.
    </Action>
  );
}
