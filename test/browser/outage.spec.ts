import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { act, expect, look, useServer } from './harness';
import { button, downloaded, row, savedBy, upload } from './locators';
import { BIN } from './server';

const { test, server } = useServer();
test.describe.configure({ mode: 'serial' });

const HOUR = { start: '2040-01-14T17:00:00Z', end: '2040-01-14T18:00:00Z' };
const BIDS =
  'Bid Type,Volume (MW),Unit,Start Time,End Time,Price (GBP/MWh)\r\nOffer,100,BN,14/01/2040 17:00,14/01/2040 18:00,80.00';

test.beforeAll(async () => {
  await server.addParticipant('ASH', undefined, { fallbackAddresses: ['desk@ash.example'] });
  await server.advanceTo('2040-01-14T10:00:00Z');
});

async function openByEmail() {
  const api = await server.api('trader');
  const lot = { direction: 'buy', volumeMw: 300, defaultPrice: '75.00', interconnectors: ['BN'] };
  const auction = await api.does('POST', '/v1/auctions', { lots: [{ ...lot, ...HOUR }] });
  await api.does('POST', `/v1/auctions/${auction.id}/fallback`, { reason: 'The gateway is down' });
  return auction;
}

test('a trader imports an auction that was run with no server', async ({ open }) => {
  const trader = await open('trader', '/fallback');
  const cwd = mkdtempSync(join(tmpdir(), 'tieline-offline-'));
  writeFileSync(join(cwd, 'list.json'), await downloaded(trader, 'Participant list'));
  writeFileSync(join(cwd, 'bids.csv'), BIDS);
  writeFileSync(
    join(cwd, 'lots.csv'),
    'Lot,Direction,Volume (MW),Unit,Start,End,Default Price\n1,Buy,300,BN,14/01/2040 17:00,14/01/2040 18:00,75',
  );
  const step = (name: string, time: string, ...more: string[]) => {
    const args = [BIN, 'fallback', name, 'desk', '--at', `2040-01-14T${time}:00Z`, ...more];
    execFileSync(process.execPath, args, { cwd, stdio: 'pipe' });
  };
  const call = ['--participant', 'ASH', '--with', 'Their shift desk', '--recording', 'R-1'];
  step('open', '09:00', '--lots', 'lots.csv', '--participants', 'list.json');
  step('phone', '09:05', '--bids', 'bids.csv', ...call);
  step('clear', '09:21');
  step('close', '09:22');
  step('confirm', '09:25', ...call);
  const file = readFileSync(join(cwd, 'desk/import.json'));
  rmSync(cwd, { recursive: true });

  await upload(trader, 'Choose its import.json', 'import.json', file);
  await look(trader, 'offline-import');
  await button(trader, 'Import the auction').click();
  await expect(trader.getByText('Run by email, with no server')).toBeVisible();
  await look(trader, 'offline-auction');
  const { items } = await server.admin.get('/v1/trades?auction=2040_01_14-09_00_F');
  expect(items).toMatchObject([{ participant: 'ASH', volumeMw: 100, price: '80.00' }]);
});

test('a trader changes mailbox, reads an original, and announces restoration', async ({ open }) => {
  const { id } = await openByEmail();
  const trader = await open('trader', '/fallback');
  await act(trader, 'Send from this one');
  await expect(row(trader, /^Alternative/)).toContainText('In use');

  const message = `From: desk@ash.example\r\nTo: trading@operator.example\r\nSubject: Re: ${id}\r\n\r\n${BIDS}`;
  const admin = await open('admin', '/sandbox/mail');
  await upload(admin, 'Deliver a message file', 'reply.eml', message);
  await expect(row(admin, `Re: ${id}`).first()).toBeVisible();
  await button(trader, 'Read the mail now').click();
  await row(trader, /desk@ash/)
    .getByRole('link')
    .first()
    .click();
  const original = await savedBy(trader, () => act(trader, 'Download the original'));
  expect(String(original)).toContain(BIDS);

  await trader.goto(`/auctions/${id}`);
  await act(trader, 'Announce restoration', { 'The auction that runs by email': 'cancel' });
  expect((await server.admin.get(`/v1/auctions/${id}`)).status).toBe('cancelled');
});

test('a trader goes on without a mailbox that cannot be read', async ({ open }) => {
  const refusing = createServer((socket) => socket.on('error', () => null).end('* BYE Closed\r\n'));
  await new Promise<void>((resolve) => refusing.listen(0, '127.0.0.1', resolve).unref());
  const port = (refusing.address() as AddressInfo).port;
  const login = { host: '127.0.0.1', port, tls: 'none', user: 'desk', password: 'invented' };
  const mailbox = { address: 'bids@operator.example', smtp: login, imap: login };
  await server.admin.does('PUT', '/v1/mailboxes/primary', mailbox);
  await server.advanceTo('2040-01-14T11:00:00Z');
  const { id, bidDeadline } = await openByEmail();
  await server.advanceTo(bidDeadline);

  const trader = await open('trader', `/auctions/${id}`);
  await button(trader, 'Read the mail now').click();
  await expect(button(trader, 'Go on without the mailbox')).toBeVisible();
  await look(trader, 'mail-outage');
  const api = await server.api('trader');
  await expect(api.does('POST', `/v1/auctions/${id}/clear`)).rejects.toThrow(/409|503/);
  await act(trader, 'Go on without the mailbox', { Reason: 'The mail host is down' });
  expect(await api.does('POST', `/v1/auctions/${id}/clear`)).toMatchObject({ clearing: 1 });
  refusing.close();
});
