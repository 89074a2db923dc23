import { send, type Schema } from '../../../api';
import { Action, field, type Field } from '../../../kit';
import { nested } from '../nested';
import { CURRENCIES, type Currency } from '../shapes';
import { choicesOf, VAT_TREATMENTS } from '../words';
import { calendarFields } from './dated-terms';

type Party = Schema<'Party'>;
type Details = Schema<'PartyDetails'>;

export const VAT_KINDS: Record<keyof Schema<'VatTreatments'>, string> = {
  ntc: 'NTC compensation',
  'case-by-case': 'case-by-case costs',
  icf: 'cap and floor',
  trades: 'trades',
  imbalance: 'imbalance costs',
  capacity: 'transmission rights',
  curtailment: 'curtailment',
};
const OWNERS_KINDS = ['ntc', 'case-by-case', 'icf'];

const text = (label: string, initial?: string) =>
  field.text(label, { optional: true, half: true, initial });

function accountFields(currency: Currency, of?: Party): Record<string, Field<unknown>> {
  const account = of?.accounts?.find((each) => each.currency === currency);
  return {
    [`${currency}.iban`]: field.text(`${currency} IBAN`, {
      optional: true,
      initial: account?.iban,
    }),
    [`${currency}.accountName`]: text(`${currency} account name`, account?.accountName),
    [`${currency}.bic`]: text(`${currency} BIC`, account?.bic),
  };
}

/** Those that the party's invoices can have, and any other that it has been given. */
function vatFields(id: string, of?: Party): Record<string, Field<unknown>> {
  const fields = choicesOf(VAT_KINDS).flatMap(({ value: kind, label }) => {
    const initial = of?.vat?.[kind];
    const isUsual = id.startsWith(OWNERS_KINDS.includes(kind) ? 'owner:' : 'participant:');
    if (!isUsual && !initial) return [];
    const placeholder =
      kind === 'trades' || kind === 'imbalance' ? 'Reverse charge, as usual' : 'Not set';
    const options = { optional: true, half: true, initial, placeholder };
    return [
      [`vat.${kind}`, field.choice(`VAT on ${label}`, choicesOf(VAT_TREATMENTS), options)] as const,
    ];
  });
  return Object.fromEntries(fields);
}

function detailsOf({ address, ...values }: Record<string, unknown>): Details {
  const { EUR, GBP, ...details } = nested(values) as Details &
    Partial<Record<Currency, Omit<Schema<'Account'>, 'currency'>>>;
  const accounts = CURRENCIES.flatMap((currency) => {
    const account = { EUR, GBP }[currency];
    return account ? { ...account, currency } : [];
  });
  const lines = String(address).split('\n');
  return { ...details, accounts, address: lines.map((line) => line.trim()).filter(Boolean) };
}

export function EditParty({ id, name, of }: { id: string; name: string; of?: Party }) {
  const isParticipant = id.startsWith('participant:');
  const issuing = {
    'issuing.numberPrefix': text('Prefix of the invoices it issues', of?.issuing?.numberPrefix),
    'issuing.vatRate': field.decimal('Their VAT rate, as a fraction', {
      optional: true,
      half: true,
      initial: of?.issuing?.vatRate,
    }),
  };
  const fields: Record<string, Field<unknown>> = {
    name: field.text('Legal name', { initial: of?.name, half: true }),
    vatNumber: text('VAT number', of?.vatNumber),
    address: field.paragraph('Address', { initial: of?.address.join('\n') }),
    ...accountFields('EUR', of),
    ...accountFields('GBP', of),
    ...((!isParticipant || of?.issuing) && issuing),
    ...vatFields(id, of),
    ...((isParticipant || of?.tradeCalendar) &&
      calendarFields('tradeCalendar', of?.tradeCalendar, 'Trades: ')),
  };
  return (
    <Action
      wide
      primary={!of}
      label={of ? 'Change' : 'Set its details'}
      title={name}
      submit="Save"
      consequence="The party is told of every change. Documents that are already issued stay as they are."
      fields={fields}
      run={(values) =>
        send('put', '/v1/settlement/parties/{party}', {
          path: { party: id },
          body: detailsOf(values),
        })
      }
      done="The details are saved"
    />
  );
}
