import { act, expect, look, useServer } from './harness';

const { test, server } = useServer();

function mail(domain: string, auction: string, body: string, isAuthentic: boolean) {
  const verdict = `dmarc=${isAuthentic ? 'pass' : 'fail'} header.from=${domain}`;
  const lines = [
    `Authentication-Results: mail.operator.example; ${verdict}`,
    `From: desk@${domain}`,
    'To: trading@operator.example',
    `Subject: Re: ${auction}`,
    '',
    body,
  ];
  return server.admin.does('POST', '/v1/sandbox/mail', Buffer.from(lines.join('\r\n')));
}

const offer = (volumeMw: number, price: string) =>
  `Bid Type,Volume (MW),Unit,Start Time,End Time,Price (GBP/MWh)\r\nOffer,${volumeMw},BN,14/01/2040 17:00,14/01/2040 18:00,${price}`;

test('a trader runs an auction by email and phone, to confirmed and voided trades', async ({
  open,
}) => {
  for (const code of ['ASH', 'BIRCH', 'CEDAR']) {
    const fallbackAddresses = [`desk@${code.toLowerCase()}.example`];
    await server.addParticipant(code, undefined, { fallbackAddresses });
  }
  const api = await server.api('trader');
  const delivery = {
    interconnectors: ['BN'],
    start: '2040-01-14T17:00:00Z',
    end: '2040-01-14T18:00:00Z',
  };
  const { id, bidDeadline } = await api.does('POST', '/v1/auctions', {
    lots: [{ direction: 'buy', volumeMw: 300, defaultPrice: '75.00', ...delivery }],
  });
  const now = async () => (await api.get('/v1/time')).now.replace(/\.\d+/, '');
  const call = async () => ({
    'Time of the call': await now(),
    'Spoke with': 'Their shift desk',
    'What was said': 'Read back and agreed',
    Reference: 'R-1',
  });

  const trader = await open('trader', `/auctions/${id}`);
  await act(trader, 'Switch to email', { Reason: 'The gateway is down' });
  await mail('ash.example', id, offer(100, '80.00'), true);
  await mail('birch.example', id, offer(120, '81.50'), false);
  await trader.getByRole('button', { name: 'Read the mail now' }).click();
  await expect(trader.getByRole('row', { name: /desk@ash/ })).toContainText('Sealed');
  await expect(trader.getByRole('row', { name: /desk@birch/ })).toContainText('Held');
  await look(trader, 'fallback-auction');

  await trader.getByRole('button', { name: 'Take bids by phone' }).click();
  const dialog = trader.getByRole('dialog');
  await dialog.getByLabel('Participant').selectOption('CEDAR');
  await dialog
    .getByLabel(/Volume/)
    .first()
    .fill('150');
  await dialog.getByLabel(/Price/).first().fill('82');
  for (const [label, text] of Object.entries(await call()))
    await dialog.getByLabel(label).fill(text);
  await look(trader, 'fallback-phone');
  await dialog.getByRole('button', { name: 'Record the bids' }).click();
  await expect(dialog).toHaveCount(0);

  await trader
    .getByRole('row', { name: /desk@birch/ })
    .getByRole('link')
    .click();
  await expect(trader.getByRole('table', { name: 'Bids' })).toContainText('81.50');
  await look(trader, 'fallback-message');
  await act(trader, 'Accept', await call());

  await server.advanceTo(bidDeadline);
  await api.does('POST', `/v1/auctions/${id}/clear`);
  await api.does('POST', `/v1/auctions/${id}/close`, {});
  const ash = await open({ role: 'participant', participant: 'ASH' }, `/auctions/${id}`);
  await expect(ash.getByText('not yet a Scheduled Trade')).toBeVisible();
  await mail('ash.example', id, 'CONFIRMED', true);

  await trader.goto('/fallback');
  await trader.getByRole('button', { name: 'Read the mail now' }).click();
  await expect(ash.getByText('Confirmed by email')).toBeVisible();
  await look(trader, 'fallback');
  await trader.goto('/tasks');
  await act(
    trader.getByRole('row', { name: /CEDAR.* has not confirmed 1 trade/ }),
    'Confirm by call',
    await call(),
  );
  await act(trader.getByRole('row', { name: /BIRCH.* has not confirmed/ }), 'Void', {
    Reason: 'No answer',
  });

  // Birch's 120 MW stay unfilled: Cedar keeps the 80 MW that it won.
  const { items } = await api.get(`/v1/trades?auction=${id}`);
  expect(items.map(({ participant, volumeMw }) => [participant, volumeMw])).toEqual([
    ['ASH', 100],
    ['CEDAR', 80],
  ]);
});
