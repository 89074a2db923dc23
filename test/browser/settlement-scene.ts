import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { expect, look, type Server } from './harness';
import { button } from './locators';

export const OWNER = { role: 'owner', interconnector: 'NEMO' };
export const BOARD = '/settlement/close?month=2025-01';
export const [FIRST, SECOND] = [
  '2025-01-14 17:00,2025-01-14 18:00',
  '2025-01-14 19:00,2025-01-14 20:00',
];

export const csv = (name: string, ...lines: string[]) => ({
  name,
  mimeType: 'text/csv',
  buffer: Buffer.from(lines.join('\n')),
});

/**
 * With no losses, on 1,000 MW. At 17:00 NESO cuts 400 MW at a spread of 100 × 1.2 - 80, which is
 * €16,000. At 19:00 it cuts 100 MW intraday, and 600 MW at 5.50 less 500 MW at 6 is €300.
 */
export const LIMITS = csv(
  'limits.csv',
  'Start Time,End Time,Interconnector,Operator,Stage,Gate,Limit To GB (MW),Limit From GB (MW)',
  `${FIRST},NEMO,neso,day-ahead,,600,none`,
  `${SECOND},NEMO,neso,intraday,1,900,none`,
);
export const MARKET = [
  csv('rate.csv', 'Month,EUR per GBP', '2025-01,1.2'),
  csv(
    'prices.csv',
    'Start Time,End Time,Zone,Day-Ahead Price,Currency,Exchange,Volume (MWh)',
    `${FIRST},GB,100,GBP,EPEX,1000`,
    `${FIRST},GB,100,GBP,N2EX,3000`,
    `${FIRST},BE,80,EUR,EPEX,500`,
  ),
  csv(
    'results.csv',
    'Start Time,End Time,Auction,Interconnector,Direction,Stage,Gate,Offered (MW),Requested (MW),Allocated (MW),Auction Price (EUR/MWh)',
    `${SECOND},ID-1,NEMO,to-gb,intraday,1,500,750,500,6`,
  ),
  csv(
    'bids.csv',
    'Start Time,End Time,Auction,Interconnector,Direction,Bid Volume (MW),Bid Price (EUR/MWh)',
    ...['300,10', '250,6', '200,5.5'].map((bid) => `${SECOND},ID-1,NEMO,to-gb,${bid}`),
  ),
];

const pageOf = (within: Page | Locator) => ('page' in within ? within.page() : within);

export const press = (within: Page | Locator, name: string) => button(within, name).click();

/** Presses a button, and gives the file that the browser saves. */
export async function save(within: Page | Locator, label: string) {
  const saving = pageOf(within).waitForEvent('download');
  await press(within, label);
  const saved = await saving;
  return { name: saved.suggestedFilename(), buffer: readFileSync(await saved.path()) };
}

/** Checks what a dialog says before its step is taken, and how it looks. */
export async function warns(within: Page | Locator, label: string, words: string, name: string) {
  const dialog = pageOf(within).getByRole('dialog');
  await press(within, label);
  await expect(dialog).toContainText(words);
  await look(pageOf(within), name);
  await press(dialog, 'Go back');
  await expect(dialog).toHaveCount(0);
}

/** The two parties, and Nemo Link's agreement from January 2025. */
export async function agreeTerms(server: Server) {
  const put = (path: string, body: object) =>
    server.admin.does('PUT', `/v1/settlement/${path}`, body);
  const partyNamed = (name: string) => ({
    name,
    address: ['1 Example Street', 'Exampleton'],
    vatNumber: 'GB000000000',
    accounts: ['EUR', 'GBP'].map((currency) => ({
      currency,
      accountName: name,
      iban: 'GB82WEST12345698765432',
    })),
  });
  const vat = { ntc: 'standard', 'case-by-case': 'standard', icf: 'outside-scope' };
  const issuing = { numberPrefix: 'SO', vatRate: '0.2' };
  await put('parties/operator', { ...partyNamed('Operator (invented)'), issuing });
  await put('parties/owner:NEMO', { ...partyNamed('Owner (invented)'), vat });
  await put('agreements/NEMO/2025-01-01', {
    marketTimeUnitMinutes: 60,
    stages: [
      { stage: 'day-ahead', limitsAt: 'D-1 09:00' },
      { stage: 'intraday', gate: 1, limitsAt: 'D-1 21:30' },
    ],
    firmnessDeadline: 'D-1 11:00',
    imbalanceSign: 'position',
    ...{ capacityMw: 1000, sendingLoss: '0', receivingLoss: '0', paymentsFrom: '2025-01-01' },
  });
}

export async function store(server: Server, files: ReturnType<typeof csv>[]) {
  const analyst = await server.api('analyst');
  for (const { name, buffer } of files) {
    await analyst.does('POST', `/v1/settlement/imports?name=${name}`, buffer);
  }
}

/** Every sparse source, for January 2025 and the 31 days that method 4b looks back on. */
export async function declareComplete(server: Server) {
  const analyst = await server.api('analyst');
  await analyst.does('POST', '/v1/settlement/declarations/completeness', {
    ...{ interconnector: 'NEMO', start: '2024-12-01T00:00:00Z', end: '2025-02-01T00:00:00Z' },
    sources: [
      ...['neso-limits', 'remote-limits', 'outages', 'tec-reductions'],
      ...['long-term-results', 'intraday-results', 'nominations'],
    ],
  });
}

/** Takes a preliminary statement to its invoice. */
export async function invoice(server: Server, statement: string) {
  for (const step of ['review', 'approve', 'invoice']) {
    const user = await server.api(step === 'approve' ? 'approver' : 'analyst');
    await user.does('POST', `/v1/settlement/statements/${statement}/${step}`);
  }
}
