import { formatUkTime } from '#domain';
import { money, sentenceOf } from './phrases';
import type { Wordings } from './wording';

export const SETTLEMENT_WORDINGS: Wordings = {
  'invoice.issued': ({ invoice, type, total, currency, dueOn }) => {
    const name = `${sentenceOf(type).replace('Self billing', 'Self-billing')} ${invoice}`;
    const due = formatUkTime(`${dueOn}T12:00:00Z`, 'ccc d LLL yyyy');
    return {
      subject: `${name}: ${money(total, currency)}, due ${due}`,
      lines: [`${name} has been issued.`, '', `Total: ${money(total, currency)}`, `Due: ${due}`],
    };
  },
  'invoice.payment-recorded': ({ invoice, amount, outstanding, currency }) => ({
    subject: `Payment recorded against ${invoice}`,
    lines: [
      `A payment of ${money(amount, currency)} has been recorded against ${invoice}.`,
      `Outstanding: ${money(outstanding, currency)}`,
    ],
  }),
  'statement.prepared': ({ statement, totals }) => ({
    subject: `Statement ${statement} has been prepared`,
    lines: [
      `Statement ${statement} has been prepared. It is not an invoice.`,
      '',
      ...Object.entries(totals).map(([currency, total]) => `Total: ${money(total, currency)}`),
    ],
  }),
};
