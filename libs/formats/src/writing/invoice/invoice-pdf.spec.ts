import { execFileSync } from 'node:child_process';
import type { InvoiceContent } from '#domain';
import { writeInvoicePdf } from './invoice-pdf';

const OPERATOR = {
  name: 'Grid Operator Ltd',
  address: ['1 Grid Way', 'Warwick'],
  vatNumber: 'GB111111111',
  account: { currency: 'EUR', accountName: 'Grid Euro', iban: 'GB11AAAA11111111111111' },
} as const;
const OWNER = {
  name: 'Łódź Σύνδεση Связь AS',
  address: ['2 Quay Street'],
  vatNumber: 'GB222222222',
  account: {
    currency: 'EUR',
    accountName: 'Link',
    iban: 'GB22BBBB22222222222222',
    bic: 'BBBBGB22',
  },
} as const;

const item = (net: string, vatTreatment = 'standard', description = 'Method 2.2') => ({
  description,
  vatTreatment,
  net,
});
const PAID_BY_ISSUER = {
  items: [item('1000.00')],
  net: '1000.00',
  vat: '200.00',
  total: '1200.00',
};
const PAID_TO_ISSUER = {
  items: [item('-1000.00')],
  net: '-1000.00',
  vat: '-200.00',
  total: '-1200.00',
};

function invoice(changes = {}): InvoiceContent {
  return {
    number: 'SO-000014',
    type: 'self-billing-invoice',
    selfBilled: true,
    corrects: null,
    subject: 'NTC compensation, March 2022',
    statement: 'NTC-2022-03',
    issuedOn: '2022-04-28',
    dueOn: '2022-05-09',
    currency: 'EUR',
    issuer: OPERATOR,
    counterparty: OWNER,
    ...PAID_BY_ISSUER,
    vatRate: '0.20',
    reverseChargeVat: '0.00',
    vatInGbp: null,
    notes: [],
    specimen: false,
    ...changes,
  };
}

/** PDF.js is an ES module that Jest cannot load, so it reads in a process of its own. */
const READER = `
  import { buffer } from 'node:stream/consumers';
  import { getDocumentProxy } from 'unpdf';
  // PDF.js expects this global, which Node has only from version 22.
  globalThis.Iterator ??= { prototype: Object.getPrototypeOf(Object.getPrototypeOf([].values())) };
  const pdf = await getDocumentProxy(new Uint8Array(await buffer(process.stdin)), { verbosity: 0 });
  const pages = [];
  for (let n = 1; n <= pdf.numPages; n += 1) {
    const { items } = await (await pdf.getPage(n)).getTextContent();
    pages.push(items.map(({ str, width, transform: [, , , , x, y] }) => ({ str, width, x, y })));
  }
  console.log(JSON.stringify(pages));`;

async function read(changes = {}) {
  const input = await writeInvoicePdf(invoice(changes));
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', READER], { input });
  const runs = JSON.parse(output.toString()).map((page) => page.filter(({ str }) => str.trim()));
  const pages: string[] = runs.map((page) => page.map(({ str }) => str).join(' '));
  return { runs: runs.flat(), pages, text: pages.join(' ') };
}

// prettier-ignore
it.each([
  // title                      type                    self-billed  amounts         supplier  payee     total
  ['SELF-BILLING INVOICE',      'self-billing-invoice', true,        PAID_BY_ISSUER, OWNER,    OWNER,    'payable'],
  ['SALES INVOICE',             'sales-invoice',        false,       PAID_TO_ISSUER, OPERATOR, OPERATOR, 'payable'],
  ['SELF-BILLING DEBIT NOTE',   'debit-note',           true,        PAID_BY_ISSUER, OWNER,    OWNER,    'payable'],
  ['DEBIT NOTE',                'debit-note',           false,       PAID_TO_ISSUER, OPERATOR, OPERATOR, 'payable'],
  ['SELF-BILLING CREDIT NOTE',  'credit-note',          true,        PAID_TO_ISSUER, OWNER,    OPERATOR, 'credited'],
  ['CREDIT NOTE',               'credit-note',          false,       PAID_BY_ISSUER, OPERATOR, OWNER,    'credited'],
])('a %s is positive, and says who supplies and who pays', async (title, type, selfBilled, amounts, supplier, payee, total) => {
  const other = (party) => (party === OWNER ? OPERATOR : OWNER);
  const { text } = await read({ type, selfBilled, ...amounts });
  expect(text.startsWith(title)).toBe(true);
  expect(text).toContain(`SUPPLIER CUSTOMER ${supplier.name} ${other(supplier).name}`);
  expect(text).toContain(`Method 2.2 20% 1,000.00 Total before VAT 1,000.00 VAT at 20% 200.00 Total ${total} (EUR) 1,200.00`);
  expect(text).toContain(`${other(payee).name} pays ${payee.name} EUR 1,200.00 by 9 May 2022.`);
  expect(text).toContain(`Account name ${payee.account.accountName} IBAN`);
  expect(text.includes("supplier's output tax due to HMRC")).toBe(selfBilled);
  expect(text).not.toContain('SPECIMEN');
});

it('gives its references, addresses, bank account, VAT in sterling and notes', async () => {
  const vatInGbp = { eurPerGbp: '1.25', vat: '160.00', reverseChargeVat: '0.00' };
  const { text } = await read({ type: 'debit-note', corrects: 'SO-9', vatInGbp, notes: ['a × b'] });
  for (const words of [
    'Number SO-000014 Date of issue 28 April 2022 Payment due 9 May 2022',
    'Corrects invoice SO-9 Statement NTC-2022-03',
    '2 Quay Street',
    'VAT number: GB111111111',
    'VAT number: GB222222222',
    'IBAN GB22 BBBB 2222 2222 2222 22 BIC BBBBGB22 Reference SO-000014',
    'VAT charged: EUR 200.00 (GBP 160.00).',
    'EUR 1.25 to GBP 1',
    'NOTES a × b',
  ]) {
    expect(text).toContain(words);
  }
});

it('shows VAT under the reverse charge without charging it', async () => {
  const { text } = await read({
    items: [item('1000.00', 'reverse-charge'), item('-50.00', 'outside-scope')],
    net: '950.00',
    vat: '0.00',
    reverseChargeVat: '200.00',
    total: '950.00',
  });
  expect(text).toContain('Reverse charge 1,000.00 Method 2.2 Outside scope -50.00');
  expect(text).toContain('VAT charged 0.00 Total payable (EUR) 950.00');
  expect(text).toContain('Reverse charge: customer to account to HMRC for the VAT of EUR 200.00');
  expect(text).not.toContain('output tax');
});

it('asks for no payment of nothing, and says when the payee has no account', async () => {
  const nothing = { items: [item('0.00')], net: '0.00', vat: '0.00', total: '0.00' };
  const { text } = await read({ type: 'credit-note', ...nothing });
  expect(text).toContain('Total credited (EUR) 0.00 PAYMENT Nothing is payable.');
  const counterparty = { ...OWNER, account: null, vatNumber: null };
  expect((await read({ counterparty })).text).toContain('No EUR account is on record');
});

it('keeps every word of a long specimen within the margins of numbered, marked pages', async () => {
  const items = Array.from({ length: 100 }, (_, n) =>
    item('10.00', 'standard', `Item ${n}: ${'words '.repeat(n === 50 ? 900 : n % 20)}`),
  );
  const counterparty = { ...OWNER, name: 'Long Name '.repeat(20), address: ['Ж'.repeat(150)] };
  const { runs, pages, text } = await read({ items, counterparty, specimen: true });
  expect(pages.length).toBeGreaterThan(3);
  pages.forEach((page, index) => {
    expect(page).toContain(`SO-000014 Page ${index + 1} of ${pages.length} SPECIMEN`);
    if (page.includes('words')) expect(page).toContain('DESCRIPTION VAT NET (EUR)');
  });
  expect(text.match(/Item \d+:/g)).toHaveLength(100);
  expect(text.match(/words/g)).toHaveLength(5 * 190 - 10 + 900);
  expect(text.match(/Ж/g)).toHaveLength(150);
  const isOutside = ({ x, y, width }) => x < 49.5 || x + width > 545.5 || y < 30 || y > 815;
  expect(runs.filter(({ str }) => str !== 'SPECIMEN').filter(isOutside)).toEqual([]);
});

it('gives the same bytes whatever the time', async () => {
  const first = await writeInvoicePdf(invoice());
  jest.useFakeTimers({ now: new Date('2040-01-01'), doNotFake: ['nextTick', 'queueMicrotask'] });
  const second = await writeInvoicePdf(invoice()).finally(() => jest.useRealTimers());
  expect(second.equals(first)).toBe(true);
});

it.each([{ net: '999.00', total: '1199.00' }, { total: '1000.00' }])(
  'will not print sums that do not add up',
  (sums) => expect(writeInvoicePdf(invoice(sums))).rejects.toThrow('do not sum'),
);
