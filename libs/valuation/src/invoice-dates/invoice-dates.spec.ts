import { BusinessCalendar } from '#domain';
import { invoiceDatesOf, parseInvoiceDatesCase } from './invoice-dates';

// prettier-ignore
it.each([
  // month    holidays                  statement     invoice       payment
  ['2020-04', 'VE Day and late May',    '2020-05-13', '2020-05-28', '2020-06-05'],
  ['2022-03', 'Easter and May Day',     '2022-04-12', '2022-04-28', '2022-05-09'],
  ['2023-04', 'the coronation',         '2023-05-12', '2023-05-26', '2023-06-06'],
  ['2026-11', 'Christmas and New Year', '2026-12-10', '2026-12-24', '2027-01-06'],
  ['2026-12', 'New Year',               '2027-01-13', '2027-01-27', '2027-02-04'],
])('settles %s around %s', (month, _, statement, invoice, payment) => {
  expect(invoiceDatesOf(month)).toEqual({ statement, invoice, payment });
});

it("follows an agreement's own terms and calendar", () => {
  const terms = { statementDay: 5, invoiceDay: 10, paymentDays: 0 };
  expect(invoiceDatesOf('2027-01', terms, new BusinessCalendar([], ['2027-02-08']))).toEqual({
    statement: '2027-02-05',
    invoice: '2027-02-15',
    payment: '2027-02-15',
  });
});

it.each(['2027-13', '2027-1', '2027-01-01', 202701, undefined])('refuses the month %j', (month) => {
  expect(() => parseInvoiceDatesCase({ kind: 'invoice-dates', month })).toThrow(/^month /);
});
