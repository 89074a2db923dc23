import type { Invoice } from '../shapes';

export const INVOICE_TYPES: Record<Invoice['type'], string> = {
  'self-billing-invoice': 'Self-billing invoice',
  'sales-invoice': 'Sales invoice',
  'debit-note': 'Debit note',
  'credit-note': 'Credit note',
};
