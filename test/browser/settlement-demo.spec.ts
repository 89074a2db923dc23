import type { Page } from '@playwright/test';
import { act, expect, look, useServer } from './harness';
import { press, save } from './settlement-scene';

const { test, server } = useServer('demo');
const listOf = async (path: string) => (await server.admin.get(`/v1/settlement/${path}`)).items;

async function visit(page: Page, path: string, name: string) {
  await page.goto(`/settlement/${path}`);
  await tab(page, undefined, name);
}

async function tab(page: Page, label: string | undefined, name: string) {
  if (label) await page.getByRole('tab', { name: label }).click();
  await look(page, `office-${name}`);
  await expect.soft(page.getByRole('alert'), name).toHaveCount(0);
}

test('an analyst sees the board, and the working of each kind of line', async ({ open }) => {
  const page = await open('analyst');
  const statements = await listOf('statements');
  const ntc = statements.find(({ kind }) => kind === 'ntc');
  await expect(page.getByLabel('Month', { exact: true })).toHaveValue(ntc.period);
  await expect(page.getByText('Checking…')).toHaveCount(0);
  await look(page, 'office-board');
  await tab(page, 'Due dates', 'due-dates');
  await tab(page, 'Runs and fetches', 'jobs');
  await visit(page, `statements/${ntc.id}`, 'statement');
  await tab(page, 'Lines', 'lines');

  const seen = new Set<string>();
  for (const { id, kind } of statements) {
    for (const { number, method, type, working } of await listOf(`statements/${id}/lines`)) {
      const name = `line-${method ?? `${kind}-${type}`}`;
      if (seen.has(name) || !working) continue;
      seen.add(name);
      await page.goto(`/settlement/statements/${id}/lines/${number}`);
      await expect(page.getByText(working.clause, { exact: true })).toBeVisible();
      await tab(page, undefined, name);
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(['line-2.2', 'line-3', 'line-trades-trades']));
  await visit(page, 'statements', 'statements');
  await tab(page, 'Capacity income and cap', 'capacity-month');
  await expect(page.getByText(/^Cuts claims of/)).toBeVisible();
  const { name, buffer } = await save(page, 'Evidence');
  expect(name).toMatch(/^capacity-.+\.json$/);
  expect(JSON.parse(String(buffer))).toHaveProperty('result');
  await act(page, "State the coupling's income", { Income: '1,250.50' });
  await expect(page.getByText('€1,250.50 from the coupling')).toBeVisible();
  await visit(page, 'invoices', 'invoices');
});

test('ICF, a manual line and a default are each entered and decided', async ({ open }) => {
  const page = await open('analyst', '/settlement/icf');
  // A year between the medians, at 3.88%.
  await act(page, 'New assessment', {
    ...{ Interconnector: 'BN', 'Amount assessed': '1,000,000' },
    ...{ 'Measured from': '2018-01-01', 'Measured to': '2018-12-31' },
    ...{ 'Settled from': '2019-01-01', 'Settled to': '2019-12-31' },
  });
  await expect(page.getByText('£1,038,800.00')).toBeVisible();
  await look(page, 'office-icf');

  await page.goto('/settlement/disputes?tab=manual');
  await act(page, 'Propose a line', {
    ...{ Party: 'owner:NEMO', Currency: 'EUR', Amount: '250' },
    ...{ Description: 'Agreed fee', Evidence: 'A letter' },
  });
  const approver = await open('approver', '/settlement/disputes?tab=manual');
  const line = approver.getByRole('row', { name: /Agreed fee/ });
  await expect(line).toContainText('€250.00');
  await look(approver, 'office-manual-lines');
  await act(line, 'Reject', { Reason: 'Not agreed' });
  await expect(line).toContainText('Rejected');

  const { trade } = (await listOf('defaults?status=open'))[0];
  await visit(page, 'defaults?tab=records', 'delivery-records');
  await tab(page, 'Appeals', 'appeals');
  await tab(page, 'Defaults', 'defaults');
  await page.getByRole('link', { name: trade, exact: true }).click();
  await act(page, 'Propose relief', { 'Why relief applies': 'The link tripped' });
  await approver.goto(`/trades/${trade}`);
  await expect(approver.getByText('The link tripped')).toBeVisible();
  await look(approver, 'office-default');
  await act(approver, 'Approve relief');
  expect(await server.admin.get(`/v1/settlement/defaults/${trade}`)).toMatchObject({
    status: 'relieved',
    charge: '0.00',
  });

  const [appeal] = await listOf('appeals');
  await approver.goto(`/trades/${appeal.trade}`);
  await expect(approver.getByText(appeal.obviousError)).toBeVisible();
  await look(approver, 'office-appeal');
});

test("an administrator's forms keep what they are not asked to change", async ({ open }) => {
  const page = await open('admin', '/settlement/terms');
  const [{ version, saved, ...agreement }] = await listOf('agreements');
  await look(page, 'office-agreements');
  await page.getByRole('button', { name: 'Change' }).click();
  await page.getByLabel('Remote exchange').fill('EPEX');
  await look(page, 'office-agreement-form');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  const sources = { ...agreement.sources, remoteExchange: 'EPEX' };
  expect((await listOf('agreements'))[0]).toMatchObject({
    ...agreement,
    sources,
    version: version + 1,
  });

  await page.getByRole('tab', { name: 'Capacity billing' }).click();
  await act(page, 'New terms', { Interconnector: 'BN', 'Business days to pay': '9' });
  await expect(page.getByRole('row', { name: /BritNed/ })).toContainText('9 business days to pay');
  await look(page, 'office-billing-terms');

  const partyOf = async () => (await listOf('parties')).find(({ id }) => id === 'owner:NEMO');
  const { accounts, ...party } = await partyOf();
  await visit(page, 'terms?tab=parties&party=owner:NEMO', 'parties');
  await act(page, 'Change', { 'Legal name': 'Renamed (invented)' });
  expect(await partyOf()).toEqual({
    ...party,
    name: 'Renamed (invented)',
    accounts: expect.arrayContaining(accounts),
  });

  const [feed] = await listOf('feeds');
  await visit(page, 'data?tab=feeds', 'feeds');
  await act(page.getByRole('row', { name: /ENTSO-E/ }), 'Settings', {
    'Wait before a retry': '7000',
  });
  expect((await listOf('feeds'))[0]).toEqual({ ...feed, enabled: false, backOffMs: 7000 });
  await tab(page, 'Declarations', 'declarations');
  await tab(page, 'Templates', 'templates');
  const file = (await listOf('imports?kind=ntc-limits')).find(({ subjects }) =>
    subjects.includes('NEMO'),
  );
  await visit(page, `data/imports/${file.id}`, 'import-page');
  await page.getByRole('link', { name: 'Stored values of its first day' }).click();
  await expect(page.getByRole('link', { name: `Import ${file.id}` }).first()).toBeVisible();
  await look(page, 'office-values');
  await tab(page, 'Picture', 'picture');
});

test('a participant reads its statement and invoice on a phone', async ({ open }) => {
  const { id, party, period } = (await listOf('statements?kind=trades&status=invoiced'))[0];
  const participant = { role: 'participant', participant: party.split(':')[1] };
  const page = await open(participant, '/settlement/statements', { phone: true });
  await look(page, 'office-phone-statements');
  await visit(page, `statements/${id}?tab=lines`, 'phone-lines');
  const [{ number }] = await listOf(`invoices?statement=${id}`);
  await visit(page, `invoices/${number}`, 'phone-invoice');
  await visit(page, `statements?tab=trades&month=${period}`, 'phone-trades');
  await visit(page, 'defaults', 'phone-defaults');
});

test('a holder disputes an hour of its rights, in CET', async ({ open }) => {
  const [{ id, party, period }] = await listOf('statements?kind=capacity&status=invoiced');
  const holder = { role: 'participant', participant: party.split(':')[1] };
  const page = await open(holder, `/settlement/statements/${id}`);
  await act(page, 'Dispute', {
    ...{ From: `${period}-10 17:00`, Until: `${period}-10 18:00`, Direction: 'to-gb' },
    ...{ Reason: 'We were curtailed', Evidence: 'Our log' },
  });
  await expect(page.getByText(/17:00–18:00 CES?T · To GB/).first()).toBeVisible();
  const analyst = await open('analyst', new URL(page.url()).pathname);
  await act(analyst, 'Assess', { 'EUR instead': '500', Assessment: 'The log holds' });
  await expect(analyst.getByRole('table', { name: 'Overriding totals' })).toContainText('€500.00');
  await look(analyst, 'office-rights-dispute');
  await analyst.goto(`/settlement/statements/${id}`);
  await press(analyst, 'Run again');
  await visit(analyst, 'close?tab=jobs', 'rights-run');
  await expect(
    analyst.getByRole('table', { name: 'Runs and fetches' }).getByRole('row').nth(1),
  ).toContainText(/new revisions? for \d+ holder/);
});
