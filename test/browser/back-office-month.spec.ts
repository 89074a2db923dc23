import type { Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { act, expect, look, useServer } from './harness';
import { panel } from './locators';
import {
  agreeTerms,
  BOARD,
  declareComplete,
  invoice,
  LIMITS,
  MARKET,
  OWNER,
  press,
  save,
  store,
  warns,
} from './settlement-scene';

const { test, server } = useServer();
test.describe.configure({ mode: 'serial' });

const row = (page: Page) => page.getByRole('row', { name: /Nemo Link NTC/ });
const latest = async () => (await server.admin.get('/v1/settlement/statements')).items[0];
const addressOfLatest = async () => `/settlement/statements/${(await latest()).id}`;

function textOfWorkbook(buffer: Buffer) {
  return Object.values(unzipSync(buffer))
    .map((part) => strFromU8(part))
    .join('');
}

test.beforeAll(async () => {
  await agreeTerms(server);
  await store(server, [LIMITS, ...MARKET]);
  await declareComplete(server);
});

test('the month is run, and its statement is returned with a reason', async ({ open }) => {
  const analyst = await open('analyst', BOARD);
  await expect(row(analyst)).toContainText('Complete');
  await warns(analyst, 'Run the month', 'Each party gets a preliminary', 'office-run-month');

  // A real run ends too soon to be seen, so the page is told that it is still under way.
  await analyst.route('**/v1/jobs?*', async (route) => {
    const { items } = await server.admin.get('/v1/jobs');
    const running = { status: 'running', percentDone: 40, endedAt: null };
    await route.fulfill({ json: { items: items.map((job) => ({ ...job, ...running })) } });
  });
  await act(analyst, 'Run the month');
  await expect(analyst.getByText('1 run started')).toBeVisible();
  await expect(row(analyst)).toContainText('40% done');
  await expect(row(analyst).getByRole('button')).toHaveCount(0);
  await look(analyst, 'office-run-progress');
  await analyst.unrouteAll({ behavior: 'wait' });
  await expect(row(analyst)).toContainText('€16,300.00');
  await act(row(analyst), 'Review');

  await analyst.getByRole('tab', { name: 'Runs and fetches' }).click();
  await analyst.getByRole('link', { name: 'A new revision' }).click();
  const approver = await open('approver', await addressOfLatest());
  await act(approver, 'Return', { Reason: "Check the 19:00 ladder against JAO's" });
  await expect(analyst.getByText("Check the 19:00 ladder against JAO's")).toBeVisible();
  await look(analyst, 'office-returned-statement');
  const owner = await open(OWNER, await addressOfLatest());
  await expect(owner.getByText('Preliminary', { exact: true })).toBeVisible();
  await expect(owner.getByText('Check the 19:00')).toHaveCount(0);
  await expect(owner.getByRole('alert')).toHaveCount(0);

  await press(analyst, 'Run again');
  await act(analyst, 'Review');
  await expect(analyst.getByText('An approver returned it')).toHaveCount(0);
  await analyst.goto(`${BOARD}&tab=jobs`);
  await expect(analyst.getByRole('link', { name: 'The same figures as before' })).toBeVisible();
});

test('a dispute is returned, assessed again and rejected', async ({ open }) => {
  const owner = await open(OWNER, await addressOfLatest());
  await act(owner, 'Dispute', {
    ...{ From: '2025-01-14 17:00', Until: '2025-01-14 18:00', Direction: 'to-gb' },
    ...{ Reason: 'The price was restated', Evidence: 'See the notice' },
  });
  await owner.getByLabel('Add a file').setInputFiles({ ...LIMITS, name: 'notice.csv' });
  await expect(panel(owner, 'Files')).toContainText('notice.csv');

  const analyst = await open('analyst', '/settlement/disputes');
  const listed = analyst.getByRole('row', { name: /The price was restated/ });
  await expect(listed).toContainText(/17:00–18:00 GMT · To GB.*Nemo Link.*Open/);
  await look(analyst, 'office-disputes');
  await analyst.getByLabel('Status').selectOption('upheld');
  await expect(analyst.getByText('There is no such dispute')).toBeVisible();
  await analyst.getByLabel('Status').selectOption('open');
  await listed.getByRole('link').click();
  expect(await save(analyst, 'Save')).toEqual({ name: 'notice.csv', buffer: LIMITS.buffer });
  await act(analyst, 'Assess', { 'EUR instead': '18,000', Assessment: 'The notice holds' });
  await expect(analyst.getByText('To uphold it')).toBeVisible();
  await expect(analyst.getByRole('button', { name: 'Assess again' })).toHaveCount(0);

  const approver = await open('approver', '/settlement/disputes/1');
  await act(approver, 'Return', { Reason: 'That notice is for another day' });
  await expect(analyst.getByText('That notice is for another day')).toBeVisible();
  await look(analyst, 'office-returned-dispute');
  await warns(analyst, 'Assess again', '16,000.00', 'office-assess-again');
  await act(analyst, 'Assess again', { 'EUR instead': '', Assessment: 'It is for the 15th' });
  await expect(approver.getByText('To reject it')).toBeVisible();
  await act(approver, 'Reject');
  await expect(owner.getByText('It is for the 15th')).toBeVisible();
  await expect(owner.getByText('another day')).toHaveCount(0);
  expect(await latest()).toMatchObject({ revision: 1, totals: { EUR: '16300.00' } });
});

test('an approved manual line joins the statement, and its files are saved', async ({ open }) => {
  const analyst = await open('analyst', '/settlement/disputes?tab=manual');
  await act(analyst, 'Propose a line', {
    ...{ Party: 'owner:NEMO', Month: '2025-01', Currency: 'EUR', Amount: '-300' },
    ...{ Description: 'Fee paid twice', Evidence: 'The bank statement' },
  });
  const approver = await open('approver', BOARD);
  await approver.getByRole('link', { name: 'Decide a manual line: Fee paid twice' }).click();
  await warns(approver, 'Approve', 'Nemo Link pays €300.00', 'office-approve-line');
  await act(approver, 'Approve');
  await expect(approver.getByRole('row', { name: /Fee paid twice/ })).toContainText('Approved');
  await look(approver, 'office-approved-line');

  // 16,300 - 300
  await analyst.goto(BOARD);
  await expect(row(analyst)).toContainText('€16,000.00');
  await row(analyst).getByRole('link', { name: 'Nemo Link' }).click();
  await expect(analyst.getByText(/^Revision 2/)).toBeVisible();
  const [lines, workbook, evidence] = [
    await save(analyst, 'CSV'),
    await save(analyst, 'Excel'),
    await save(analyst, 'Evidence'),
  ];
  const { id } = await latest();
  expect([lines.name, workbook.name, evidence.name]).toEqual(
    ['csv', 'xlsx', 'json'].map((type) => `${id}.${type}`),
  );
  expect(String(lines.buffer)).toMatch(/16000\.00[^]*Fee paid twice/);
  expect(textOfWorkbook(workbook.buffer)).toContain('Fee paid twice');
  expect(JSON.parse(String(evidence.buffer))).toEqual(
    await server.admin.get(`/v1/settlement/statements/${id}/evidence`),
  );
  await analyst.locator('.recharts-bar-rectangle path').first().click();
  await expect(analyst).toHaveURL(/tab=lines&day=2025-01-14/);
  await analyst.getByRole('tab', { name: 'Source files' }).click();
  const original = await save(analyst.getByRole('row', { name: /limits\.csv/ }), 'Original');
  expect(original).toEqual({ name: 'limits.csv', buffer: LIMITS.buffer });
  await look(analyst, 'office-source-files');
});

test('an invoice is saved, paid in parts, and reaches the accounting journal', async ({ open }) => {
  await invoice(server, (await latest()).id);
  const page = await open('analyst', '/settlement/invoices/SO-000001');
  const [pdf, backing, workbook] = [
    await save(page, 'PDF'),
    await save(page, 'CSV'),
    await save(page, 'Excel'),
  ];
  expect([pdf.name, String(pdf.buffer).slice(0, 4)]).toEqual(['SO-000001.pdf', '%PDF']);
  expect(String(backing.buffer)).toContain('-300.00');
  expect(textOfWorkbook(workbook.buffer)).toContain('Fee paid twice');

  // 16,000 and VAT at 20% is 19,200.
  const outstanding = page.locator('.stat', { hasText: 'Outstanding' });
  await act(page, 'Record a payment', { Amount: '10,000', reference: 'BANK-1' });
  await expect(outstanding).toContainText('€9,200.00');
  await page.goto(BOARD);
  await act(row(page), 'Record payment', { reference: 'BANK-2' });
  await row(page).getByRole('link', { name: 'SO-000001' }).click();
  await warns(page, 'Undo a payment', '€19,200.00', 'office-undo-payment');
  await act(page, 'Undo a payment', { Amount: '9,200', reference: 'BANK-2 bounced' });
  await expect(outstanding).toContainText('€9,200.00');
  await look(page, 'office-payments');

  await page.goto('/settlement/invoices');
  await press(page, 'Accounting journal');
  const journal = await save(page.getByRole('dialog'), 'Download');
  expect(String(journal.buffer)).toContain('Payables,EUR,,19200.00');
  expect(String(journal.buffer)).toContain('Bank,EUR,,10000.00');
});
