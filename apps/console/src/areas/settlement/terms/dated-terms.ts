import type { Schema } from '../../../api';
import { countOf, field, formatDate, useLinks } from '../../../kit';
import { listField } from '../list-field';
import { thisMonth } from '../months';

type Calendar = Schema<'PaymentCalendar'>;

interface Dated {
  interconnector: string;
  validFrom: string;
  version: number;
}

export const keyOf = ({ interconnector, validFrom, version }: Dated) =>
  `${interconnector}-${validFrom}-${version}`;

export const isReplaced = (terms: Dated, all: readonly Dated[]) =>
  all.some(
    ({ interconnector, validFrom, version }) =>
      interconnector === terms.interconnector &&
      validFrom === terms.validFrom &&
      version > terms.version,
  );

export function useDatedFields(of?: Dated) {
  const links = useLinks();
  return {
    interconnector: field.choice('Interconnector', links.choices, {
      initial: of?.interconnector,
      half: true,
    }),
    month: field.month('From the first of', {
      initial: of?.validFrom.slice(0, 7) ?? thisMonth(),
      half: true,
    }),
  };
}

export function calendarFields(name: string, of: Calendar = {}, prefix = '') {
  const days = (label: string, initial?: number) =>
    field.number(prefix ? `${prefix}${label.toLowerCase()}` : label, {
      optional: true,
      half: true,
      initial,
    });
  return {
    [`${name}.statementDay`]: days('Statement on business day', of.statementDay),
    [`${name}.invoiceDay`]: days('Invoice on business day', of.invoiceDay),
    [`${name}.paymentDays`]: days('Business days to pay', of.paymentDays),
    [`${name}.closedDays`]: listField('Other closed days', {
      initial: of.closedDays,
      half: true,
      placeholder: '2027-12-24, 2027-12-31',
    }),
  };
}

export function calendarInWords(calendar: Calendar = {}): string {
  const { statementDay, invoiceDay, paymentDays, closedDays = [] } = calendar;
  const parts = [
    statementDay !== undefined && `Statement on business day ${statementDay}.`,
    invoiceDay !== undefined && `Invoice on business day ${invoiceDay}.`,
    paymentDays !== undefined && `${countOf(paymentDays, 'business day')} to pay.`,
    closedDays.length > 0 && `Also closed on ${closedDays.map(formatDate).join(', ')}.`,
  ];
  return parts.filter(Boolean).join(' ') || 'The usual dates';
}

export function priceFields(of: Schema<'PriceSources'> = {}) {
  const text = (label: string, placeholder: string, initial?: string) =>
    field.text(label, { optional: true, half: true, placeholder, initial });
  return {
    'sources.gbExchanges': listField('GB exchanges', {
      initial: of.gbExchanges,
      placeholder: 'EPEX, N2EX',
    }),
    'sources.remoteZone': text('Remote zone', "The link's far zone", of.remoteZone),
    'sources.remoteExchange': text('Remote exchange', 'Any', of.remoteExchange),
  };
}

export function pricesInWords(sources: Schema<'PriceSources'> = {}): string {
  const { gbExchanges = ['EPEX', 'N2EX'], remoteZone = 'the far zone', remoteExchange } = sources;
  return `${gbExchanges.join(' and ')} in GB, and ${remoteExchange ?? 'any exchange'} in ${remoteZone}`;
}
