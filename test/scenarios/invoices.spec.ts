import { parse } from 'csv-parse/sync';
import readWorkbook from 'read-excel-file/node';
import { approve, from, invoice, LinkMonth, partyNamed } from '../harness/back-office';
import { SETTLEMENT, useBackOffice } from '../harness/back-office';
import { query } from '../harness/database';
import { refusalOf } from '../harness/user';

const { market, freshMonth } = useBackOffice();

const INVOICES = `${SETTLEMENT}/invoices`;
const csvOf = async (path) => parse(await market.analyst.get(path), { columns: true });
const summaryOf = (invoices) =>
  invoices.map((i) => `${i.type} ${i.net} ${i.vat} ${i.total} ${i.currency}`);
const setOwner = (link, changes) =>
  market.admin.does('PUT', `${SETTLEMENT}/parties/owner:${link}`, partyNamed(link, changes));

/** 100 MW cut for an hour at a spread of 40, so 4,000 EUR. */
async function restricted(link = freshMonth(), terms = {}) {
  await link.begin(terms);
  await link.limit(900);
  await link.prices();
  return link;
}

describe('from statement to invoice', () => {
  it('goes through review and a second person, in order', async () => {
    const { path } = await (await restricted()).run();
    const namesake = await market.addUser({ role: 'approver', name: 'test  ANALYST' });
    const step = (user, name, body?) => user.send('POST', `${path}/${name}`, body);
    expect(await refusalOf(step(market.approver, 'approve'))).toEqual(['409 out-of-order']);
    await step(market.analyst, 'review').expect(200);
    expect(await refusalOf(step(market.analyst, 'invoice'))).toEqual(['409 out-of-order']);
    expect(await refusalOf(step(namesake, 'approve'))).toEqual(['403 own-work']);
    expect((await step(market.approver, 'return', { reason: 'Check it' })).body.status).toBe(
      'preliminary',
    );
    await approve(market, { path });

    const replies = await Promise.all([1, 2, 3].map(() => step(market.analyst, 'invoice')));
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409, 409]);
    expect(await market.owner.get(path)).toMatchObject({
      status: 'invoiced',
      steps: { reviewed: { by: 'Test analyst' }, approved: { by: 'Test approver' } },
    });
    const types = (await market.owner.list('/v1/events')).map(({ type }) => type);
    expect(types.slice(-4)).toEqual([
      'statement.prepared',
      'statement.approved',
      'invoice.issued',
      'statement.invoiced',
    ]);
  });

  it('voids an approval when the figures change', async () => {
    const link = await restricted();
    const first = await link.run();
    await approve(market, first);
    await link.prices('100', '70');
    expect(await link.run()).toMatchObject({ revision: 2, status: 'preliminary' });
    const stale = market.analyst.send('POST', `${first.path}/invoice`);
    expect(await refusalOf(stale)).toEqual(['409 out-of-order']);
  });

  it('does not invoice what was approved on data or terms that have since changed', async () => {
    const link = await restricted();
    const statement = await link.run();
    await approve(market, statement);
    const attempt = () => refusalOf(market.analyst.send('POST', `${statement.path}/invoice`));
    await link.agree({ paymentsFrom: '2030-01-01' });
    expect(await attempt()).toEqual(['409 statement-stale']);
    await link.agree();
    const { id } = await link.limit(null);
    expect(await attempt()).toEqual(['409 statement-stale']);
    await market.analyst.does('POST', `${SETTLEMENT}/imports/${id}/withdraw`, {
      reason: 'Wrong link',
    });
    await market.analyst.does('POST', `${statement.path}/invoice`);

    await link.agree({ paymentsFrom: '2030-01-01' });
    await link.limit(null);
    expect(await link.settle()).toMatchObject([{ type: 'credit-note', net: '-4000.00' }]);
  });

  it('gives a shadow statement, and no invoice, before payments start', async () => {
    const statement = await (await restricted(undefined, { paymentsFrom: '2030-01-01' })).run();
    expect(statement).toMatchObject({ shadow: true, totals: { EUR: '4000.00' } });
    await approve(market, statement);
    const refused = market.analyst.send('POST', `${statement.path}/invoice`);
    expect(await refusalOf(refused)).toEqual(['409 shadow-statement']);
  });

  it('issues one for each currency, self-billing or sales by its net', async () => {
    const link = await freshMonth().begin();
    await link.limit(800, { stage: 'intraday', gate: 1 });
    await link.import('nominations', { stage: 'day-ahead', nominatedMw: 1000 });
    await link.import(
      'imbalance-prices',
      { zone: 'GB', currency: 'GBP', price: '105' },
      { zone: 'BE', currency: 'EUR', price: '90' },
    );
    const invoices = await link.settle();
    expect(summaryOf(invoices)).toEqual([
      'sales-invoice -18000.00 -3600.00 -21600.00 EUR',
      'self-billing-invoice 21000.00 4200.00 25200.00 GBP',
    ]);
    expect(invoices.map(({ vatInGbp }) => vatInGbp?.vat)).toEqual(['-3000.00', undefined]);
  });

  it('issues nothing for a month with nothing to pay', async () => {
    expect(await (await freshMonth().begin()).settle()).toEqual([]);
  });

  it("shows an owner its own, and nobody else's", async () => {
    await setOwner('BN', {});
    const [{ number, statement }] = await (await restricted(freshMonth('BN', 'NL'))).settle();
    const paths = [
      ...['', '/lines', '/evidence', '.csv', '.xlsx'].map((end) => `statements/${statement}${end}`),
      ...['', '.pdf', '.csv', '.xlsx'].map((end) => `invoices/${number}${end}`),
    ];
    const own = await market.addUser({ role: 'owner', interconnector: 'BN' });
    for (const path of paths) {
      await own.send('GET', `${SETTLEMENT}/${path}`).expect(200);
      await market.owner.send('GET', `${SETTLEMENT}/${path}`).expect(404);
    }
    const calendar = 'calendar?from=2002-01-01&to=2003-01-01';
    const lists = ['statements?party=owner:BN', 'invoices?party=owner:BN', 'parties', calendar];
    for (const list of [...lists, 'agreements?interconnector=BN', '../events']) {
      const seen = await market.owner.list(new URL(list, `http://x${SETTLEMENT}/`).href.slice(8));
      expect(JSON.stringify(seen)).not.toMatch(/\bBN\b/);
    }
  });
});

describe('VAT', () => {
  it.each([
    ['reverse-charge', { vat: '0.00', reverseChargeVat: '800.00', total: '4000.00' }],
    ['outside-scope', { vat: '0.00', reverseChargeVat: '0.00', total: '4000.00', vatInGbp: null }],
  ])("follows an agreement's %s", async (vat, expected) => {
    expect(await (await restricted(undefined, { vat })).settle()).toMatchObject([expected]);
  });

  it('names what a party lacks, and uses no number up', async () => {
    const statement = await (await restricted(freshMonth('EL', 'FR'))).run();
    await approve(market, statement);
    const cause = async () =>
      (await market.analyst.send('POST', `${statement.path}/invoice`).expect(409)).body.detail;
    expect(await cause()).toContain('a name and address');
    for (const [changes, expected] of [
      [{ vat: {} }, 'vat.ntc'],
      [{ vatNumber: undefined }, 'a vatNumber'],
      [{ accounts: [] }, 'an account in EUR'],
    ]) {
      await setOwner('EL', changes);
      expect(await cause()).toContain(expected);
    }
  });

  it('refuses a mistyped IBAN, and a prefix that another issuer has', async () => {
    const accounts = [{ currency: 'EUR', accountName: 'A', iban: 'GB82WEST12345698765433' }];
    const details = partyNamed('A', { accounts, issuing: { numberPrefix: 'SO', vatRate: 20 } });
    expect(
      await refusalOf(market.admin.send('PUT', `${SETTLEMENT}/parties/owner:EL`, details)),
    ).toEqual([
      '422 invalid-values',
      'accounts[0].iban wrong-format',
      'issuing.vatRate wrong-format',
      'issuing.numberPrefix taken',
    ]);
  });
});

describe('revised data', () => {
  it('gives a note for the difference alone, and an unchanged rerun gives nothing', async () => {
    const link = await restricted();
    const next = from(link.hour.end);
    await link.limit(950, next);
    await link.prices('100', '80', next);
    const [original] = await link.settle();
    const pdf = await market.owner.download(`${INVOICES}/${original.number}.pdf`);
    expect([original.net, pdf.toString('latin1', 0, 5)]).toEqual(['6000.00', '%PDF-']);
    await link.prices('100.0', '80.00', next);
    expect(await link.run()).toMatchObject({ changed: false, revision: 1, status: 'invoiced' });

    await link.prices('100', '75');
    await link.agree({ vat: 'outside-scope' });
    const [debit] = await link.settle();
    await link.limit(null, next);
    const [credit] = await link.settle();
    expect(summaryOf([debit, credit])).toEqual([
      'debit-note 500.00 100.00 600.00 EUR',
      'credit-note -2000.00 -400.00 -2400.00 EUR',
    ]);
    expect([debit.corrects, credit.corrects]).toEqual([original.number, original.number]);
    expect(await csvOf(`${INVOICES}/${credit.number}.csv`)).toMatchObject([
      { Start: next.start, Amount: '0.00', 'Invoiced Before': '2000.00', Difference: '-2000.00' },
    ]);

    await link.prices('105', '81');
    expect(await link.settle()).toEqual([]);
    expect(await market.owner.get(`${INVOICES}/${original.number}`)).toEqual(original);
    expect(await market.owner.download(`${INVOICES}/${original.number}.pdf`)).toEqual(pdf);
  });

  it('cannot change an issued document, even in the database', async () => {
    for (const change of ['invoices SET total = 0', "statements SET content = '{}'"]) {
      await expect(query(market.databaseUrl, `UPDATE settlement.${change}`)).rejects.toThrow(
        'not allowed',
      );
    }
  });
});

it('numbers without a gap, when two instances issue at once', async () => {
  const other = market.analyst.at((await market.startInstance()).url);
  const statements = [];
  for (let n = 0; n < 4; n += 1) statements.push(await (await restricted()).run());
  for (const statement of statements) await approve(market, statement);
  await Promise.all(
    statements.map(({ path }, n) =>
      (n % 2 ? other : market.analyst).does('POST', `${path}/invoice`),
    ),
  );
  const numbers = (await market.auditor.list(INVOICES)).map(({ number }) => number).reverse();
  expect(numbers).toEqual(numbers.map((_, n) => `SO-${String(n + 1).padStart(6, '0')}`));
});

it('backs an invoice with a workbook whose amounts are numbers', async () => {
  const [{ number }] = await (await restricted()).settle();
  const [lines, imports] = await readWorkbook(
    await market.owner.download(`${INVOICES}/${number}.xlsx`),
  );
  const [headings, row] = lines.data;
  expect(row[headings.indexOf('Amount')]).toBe(4000);
  expect(imports.data.map((cells) => cells[1])).toEqual([
    'Kind',
    'exchange-rates',
    'ntc-limits',
    'day-ahead-prices',
  ]);
});

describe('due dates', () => {
  const dueOf = async (party, range) =>
    (await market.analyst.list(`${SETTLEMENT}/calendar?${range}`))
      .filter((due) => due.party === party)
      .map(({ dueOn, what, status }) => `${dueOn} ${what} ${status}`);

  it('follows an invoice from its due dates through being overdue to the books', async () => {
    await setOwner('IFA2', {});
    const link = await restricted(new LinkMonth(market, '2037-05', 'IFA2', 'FR'));
    const due = () => dueOf('owner:IFA2', 'from=2037-06-01&to=2037-07-05');
    // 1 June 2037 is a Monday, as in the methodology's own example.
    await market.advanceTo('2037-06-11T09:00:00Z');
    expect(await due()).toEqual([
      '2037-06-10 statement overdue',
      '2037-06-24 invoice due',
      '2037-07-02 payment due',
    ]);
    const statement = await link.run();
    expect(statement.due).toEqual({
      statement: '2037-06-10',
      invoice: '2037-06-24',
      payment: '2037-07-02',
    });
    const [{ number, issuedOn, dueOn }] = await invoice(market, statement);
    expect([issuedOn, dueOn]).toEqual(['2037-06-11', '2037-07-02']);

    const overdue = () => market.analyst.list(`${INVOICES}?status=overdue&party=owner:IFA2`);
    await market.advanceTo('2037-07-02T22:59:00Z');
    expect(await overdue()).toEqual([]);
    await market.advanceTo('2037-07-02T23:00:00Z');
    const pay = (amount, paidOn = '2037-07-03') =>
      market.analyst.send('POST', `${INVOICES}/${number}/payments`, {
        amount,
        paidOn,
        reference: '=BANK',
      });
    await pay('1000').expect(201);
    expect(await overdue()).toMatchObject([{ number, outstanding: '3800.00' }]);
    expect((await refusalOf(pay('3800.01', '2037-07-04'))).slice(1)).toEqual([
      'paidOn out-of-range',
      'amount out-of-range',
    ]);
    expect((await pay('3800')).body.status).toBe('paid');
    expect([await overdue(), await due()]).toEqual([
      [],
      ['2037-06-10 statement done', '2037-06-24 invoice done', '2037-07-02 payment done'],
    ]);

    const entries = await csvOf(
      `${SETTLEMENT}/accounting-journal.csv?from=2037-06-01&to=2037-07-31`,
    );
    expect(entries.map((row) => [row.Date, row.Account, row.Debit, row.Credit].join())).toEqual([
      '2037-06-11,NTC compensation,4000.00,',
      '2037-06-11,VAT input,800.00,',
      '2037-06-11,Payables,,4800.00',
      '2037-07-03,Payables,1000.00,',
      '2037-07-03,Bank,,1000.00',
      '2037-07-03,Payables,3800.00,',
      '2037-07-03,Bank,,3800.00',
    ]);
    expect(entries.at(-1).Description).toBe("'=BANK");
    expect((await pay('-3800')).body).toMatchObject({ status: 'overdue', outstanding: '3800.00' });

    // A late document leaves its payer the six business days.
    await link.prices('100', '70');
    expect(await link.settle()).toMatchObject([{ issuedOn: '2037-07-03', dueOn: '2037-07-13' }]);
  });

  it("counts an agreement's own days, and a bank holiday that has been imported", async () => {
    const calendar = { statementDay: 2, invoiceDay: 3, paymentDays: 1, closedDays: ['2036-02-06'] };
    const link = await new LinkMonth(market, '2036-01', 'VKL').begin({ calendar });
    await link.import('bank-holidays', { date: '2036-02-04', name: 'An invented holiday' });
    // 1 February 2036 is a Friday.
    expect((await link.run()).due).toEqual({
      statement: '2036-02-05',
      invoice: '2036-02-07',
      payment: '2036-02-08',
    });
  });
});
