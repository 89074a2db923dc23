import { bidDocument, valuesOf } from '../harness/bid-document';
import { act, expect, look, useServer } from './harness';
import { button, downloaded, table, upload } from './locators';

const { test, server } = useServer();
let ash;

test.beforeAll(async () => {
  ash = await server.addParticipant('ASH', 'Ash Power (invented)');
  await server.advanceTo('2040-01-12T09:00:00Z');
});

test('lots and bids come from files, and the window is reopened for them', async ({ open }) => {
  const trader = await open('trader', '/auctions/new');
  const lots =
    'Lot;Direction;Volume (MW);Unit;Start;End;Default Price\n1;Buy;300;BN;14/01/2040 17:00;14/01/2040 18:00;75,50\n';
  await upload(trader, 'Upload lots', 'lots.csv', lots);
  await expect(table(trader, 'Lots').getByLabel('Default, row 1')).toHaveValue('75.50');
  await look(trader, 'compose-from-file');
  await act(trader, 'Review and open');
  await expect(trader).toHaveURL(/auctions\/2040/);
  const path = new URL(trader.url()).pathname;

  await server.advanceTo((await server.admin.get(`/v1${path}`)).bidDeadline);
  await act(trader, 'Reopen', { Reason: 'Nobody could reach the gateway' });

  const page = await open(ash, path);
  const bids =
    'Bid Type,Volume (MW),Unit,Start Time,End Time,Price (GBP/MWh)\nOffer,120,BN,14/01/2040 17:00,14/01/2040 18:00,81.25\n';
  await upload(page, 'Upload bids', 'bids.csv', bids);
  await expect(page.getByText('1 bid read into your draft')).toBeVisible();
  await button(page, 'Add a bid under row 1').click();
  await page.getByLabel(/^Volume.*, row 2$/).fill('30');
  await page.getByLabel(/^Price.*, row 2$/).fill('90');
  await look(page, 'bid-from-file');
  await button(page, 'Submit bids').click();
  await expect(page.getByText('2 bids acknowledged')).toBeVisible();
  expect(JSON.parse(String(await downloaded(page, 'Signed receipt'))).bids).toMatchObject([
    { volumeMw: 120, price: '81.25', interconnectors: ['BN'] },
    { volumeMw: 30, price: '90.00', interconnectors: ['BN'] },
  ]);
});

test('an ENTSO-E bid document is answered in XML, and its receipt outlives the page', async ({
  open,
}) => {
  const trader = await server.api('trader');
  const auction = await trader.does('POST', '/v1/capacity/auctions', {
    ...{ interconnector: 'NEMO', direction: 'to-gb', product: 'day-ahead', period: '2040-01-14' },
    ...{ offeredMw: 100, bidDeadline: '2040-01-13T08:00:00Z' },
  });
  const documentOf = (volumeMw: number) =>
    bidDocument(auction, [{ points: { 2: [volumeMw, '2.50'] } }]);
  const page = await open(ash, `/capacity/auctions/${auction.id}`);

  await upload(page, 'Upload bids', 'bids.xml', documentOf(10));
  await expect(page.getByLabel('Volume, row 2', { exact: true })).toHaveValue('10');
  // What is undone is no draft, and must not later stand against the document's set.
  await button(page, 'Undo').click();

  await button(page, 'ENTSO-E document').click();
  await upload(page, 'Choose and submit', 'bids.xml', documentOf(101));
  await expect(page.getByText('The document is refused')).toBeVisible();
  await look(page, 'bid-document-refused');
  // Fully rejected, because the quantity exceeds what is offered.
  expect(valuesOf(String(await downloaded(page, 'XML answer')), 'code')).toEqual(['A02', 'A27']);

  await upload(page, 'Choose and submit', 'bids.xml', documentOf(40));
  await expect(page.getByText('The document is acknowledged')).toBeVisible();
  await expect(page.getByRole('dialog')).not.toContainText('eyJ');
  await look(page, 'bid-document');
  const answer = String(await downloaded(page, 'XML answer'));
  expect(valuesOf(answer, 'received_MarketDocument.mRID')).toEqual(['BIDS-1']);

  await page.reload();
  await expect(page.getByText(/Version 1, received at/)).toBeVisible();
  await look(page, 'bid-document-standing');
  await server.advanceTo(auction.bidDeadline);
  await expect(page.getByText('Bidding has closed')).toBeVisible();
  const { bids, receipt } = JSON.parse(String(await downloaded(page, 'Signed receipt')));
  expect(bids).toEqual([
    { start: '2040-01-14T00:00:00Z', end: '2040-01-14T01:00:00Z', volumeMw: 40, price: '2.50' },
  ]);
  expect(valuesOf(answer, 'text').join('')).toContain(receipt);
});
