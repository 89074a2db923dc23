import type { Page } from '@playwright/test';
import { act, expect, look, useServer } from './harness';
import { panel } from './locators';
import { agreeTerms, BOARD, csv, LIMITS, MARKET, OWNER, save } from './settlement-scene';

const { test, server } = useServer();

async function importFiles(page: Page, files: ReturnType<typeof csv>[]) {
  await page.getByLabel('Choose files').setInputFiles(files);
  for (const { name } of files) {
    await panel(page, name).getByRole('button', { name: 'Import', exact: true }).click();
    await expect(page.getByRole('link', { name })).toBeVisible();
  }
}

test.beforeAll(() => agreeTerms(server));

test('a month goes from its files to a disputed invoice, and a note', async ({ open }) => {
  const analyst = await open('analyst', '/settlement/data');
  const row = (page: Page) => page.getByRole('row', { name: /Nemo Link NTC/ });

  await test.step('the analyst previews, and imports', async () => {
    await analyst
      .getByLabel('Choose files')
      .setInputFiles([LIMITS, csv('notes.csv', 'a,b', '1,2')]);
    await expect(panel(analyst, 'limits.csv')).toContainText('NTC limits, in 2 rows');
    const unread = panel(analyst, 'notes.csv');
    await expect(unread.getByRole('alert')).toBeVisible();
    await expect(unread.getByRole('button', { name: 'Import', exact: true })).toBeDisabled();
    expect((await server.admin.get('/v1/settlement/imports')).items).toEqual([]);
    await look(analyst, 'office-import');
    await unread.getByRole('button', { name: 'Discard' }).click();
    await analyst.getByRole('button', { name: 'Import', exact: true }).click();
    await expect(analyst.getByRole('link', { name: 'limits.csv' })).toBeVisible();
  });

  await test.step('the heat map shows what is lacking', async () => {
    await analyst.goto('/settlement/data?tab=coverage&link=NEMO&month=2025-01');
    await expect(analyst.getByTitle('Any input, 3 Jan 2025')).toHaveText('24');
    await analyst.getByRole('button', { name: 'Mark complete' }).click();
    const dialog = analyst.getByRole('dialog');
    await expect(dialog.getByRole('checkbox')).toHaveCount(7);
    for (const box of await dialog.getByRole('checkbox').all()) await box.check();
    await dialog.getByRole('button', { name: 'Declare' }).click();
    await expect(analyst.getByTitle('Any input, 3 Jan 2025')).toHaveText('0');
    await expect(analyst.getByTitle('Any input, 14 Jan 2025')).toHaveText('2');
    await look(analyst, 'office-coverage');
    await analyst.getByRole('tab', { name: 'Imports' }).click();
    await importFiles(analyst, MARKET);
  });

  const approver = await open('approver', BOARD);
  await test.step('it is run, reviewed, approved and invoiced from the board', async () => {
    await analyst.goto(BOARD);
    await expect(row(analyst)).toContainText('Complete');
    await row(analyst).getByRole('button', { name: 'Run' }).click();
    await expect(row(approver)).toContainText('€16,300.00');
    await expect(row(approver).getByRole('button')).toHaveCount(0);
    await act(row(analyst), 'Review');
    await act(row(approver), 'Approve');
    await act(row(analyst), 'Invoice');
    await expect(row(analyst)).toContainText('SO-000001');
  });

  const owner = await open(OWNER);
  await test.step('the owner follows its total down, and disputes an hour', async () => {
    await owner.getByRole('link', { name: 'NTC compensation, January 2025' }).click();
    await owner.getByRole('link', { name: /^Method 4a/ }).click();
    await owner.getByRole('link', { name: /19:00–20:00 GMT/ }).click();
    await expect(owner.getByText('As sold: 500 MW at €6.00/MWh')).toBeVisible();
    await expect(owner.getByText('Without the cut: 600 MW at €5.50/MWh')).toBeVisible();
    await expect(owner.locator('.recharts-reference-dot')).toHaveCount(2);
    await expect(owner.getByRole('table', { name: 'Sources' })).toContainText('bids.csv');
    await look(owner, 'office-method-4a');
    await owner.getByRole('link', { name: 'Previous' }).click();
    await expect(panel(owner, 'Working')).toContainText(
      '× 400 MW × 1 h × 400 / 400 = 16000.00 EUR',
    );
    await act(owner, 'Dispute', { Reason: 'The price was restated', Evidence: 'See the notice' });
    await owner.getByLabel('Add a file').setInputFiles(csv('notice.csv', 'BE,75'));
    await expect(panel(owner, 'Files')).toContainText('notice.csv');
    await owner.goto('/settlement/invoices/SO-000001');
    await expect(owner.getByText('Disputed', { exact: true })).toBeVisible();
    await expect(owner.locator('.stat', { hasText: 'You receive' })).toContainText('€19,560.00');
    expect(String((await save(owner, 'PDF')).buffer)).toMatch(/^%PDF/);
    await look(owner, 'office-invoice');
  });

  await test.step('the dispute is upheld, and a note carries the difference', async () => {
    await analyst.getByRole('link', { name: /^Assess a dispute/ }).click();
    await act(analyst, 'Assess', { 'EUR instead': '18,000', Assessment: 'The notice holds' });
    await approver.getByRole('link', { name: /^Decide a dispute/ }).click();
    await expect(approver.getByRole('table', { name: 'Overriding totals' })).toContainText(
      '€16,000.00€18,000.00',
    );
    await look(approver, 'office-dispute');
    await act(approver, 'Uphold');
    await analyst.goto(BOARD);
    await expect(row(analyst)).toContainText('€18,300.00');
    await row(analyst).getByRole('link', { name: 'Nemo Link' }).click();
    await analyst.getByRole('tab', { name: 'Compare runs' }).click();
    const differing = analyst.getByRole('table', { name: 'Lines that differ' }).locator('tbody tr');
    await expect(differing).toHaveText([/Overrides after dispute.*No line€2,000.00\+€2,000.00/]);
    await look(analyst, 'office-difference');
    await act(analyst, 'Review');
    await approver.goto(BOARD);
    await act(row(approver), 'Approve');
    await act(analyst, 'Invoice');
    await expect(owner.getByText('Debit note SO-000002 corrects it by €2,400.00')).toBeVisible();
    await analyst.goto('/settlement/invoices/SO-000001');
    await act(analyst, 'Record a payment', { reference: 'BANK-1' });
    await expect(owner.getByText('Paid', { exact: true })).toBeVisible();
  });

  await test.step("the picture tells no limit from an unknown one, and is its owner's", async () => {
    const hourOf = async (day: string) => {
      const path = `/v1/settlement/picture?interconnector=NEMO&day=${day}`;
      return (await server.admin.get(path)).gates.find(
        ({ start, direction }) => start === `${day}T17:00:00Z` && direction === 'to-gb',
      );
    };
    const known = { capabilityMw: 1000, nesoLimitMw: 600, remoteLimitMw: null, allocatedMw: 0 };
    expect(await hourOf('2025-01-14')).toMatchObject(known);
    expect(await hourOf('2025-02-14')).not.toHaveProperty('nesoLimitMw');
    const rival = await server.api({ role: 'owner', interconnector: 'BN' });
    await expect(
      rival.get('/v1/settlement/picture?interconnector=NEMO&day=2025-01-14'),
    ).rejects.toThrow('404');
  });
});
