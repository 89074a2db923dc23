import { offer, useMarket } from '../harness/market';
import { refusalOf, SOCKET, type User } from '../harness/user';

const market = useMarket();
const [reason, remedy] = ['Three defaults in a month', 'A second nomination desk'];
const bids = [offer(100, '90.00')];

const suspend = ({ code }: User) =>
  market.trader.send('POST', `/v1/participants/${code}/suspension`, { reason });
const reinstate = ({ code }: User) =>
  market.admin.send('POST', `/v1/participants/${code}/reinstatement`, { remedy });

it('stops bids and empties every live auction, until reinstatement', async () => {
  const { ash, birch, trader } = market;
  const real = await market.process({}, [ash, bids], [birch, [offer(100, '95.00')]]);
  await trader.does('POST', `${real.path}/clear`);
  const test = await market.open({ test: true });
  await ash.does('PUT', `${test.path}/bids`, { bids });
  expect(await refusalOf(reinstate(ash))).toEqual(['409 out-of-order']);
  expect((await suspend(ash)).body.status).toBe('suspended');

  const length = await market.journalLength();
  expect(await refusalOf(suspend(ash))).toEqual(['409 out-of-order']);
  expect(await refusalOf(ash.send('PUT', `${test.path}/bids`, { bids }))).toEqual([
    '403 suspended',
  ]);
  expect(await SOCKET.submit(ash, test.id, bids)).toMatchObject({ code: 'suspended' });
  expect(await refusalOf(trader.send('POST', `${real.path}/close`))).toEqual([
    '409 clearing-needed',
  ]);
  expect(await market.journalLength()).toBe(length);
  for (const { id, path } of [real, test]) {
    expect(await ash.get(`${path}/bids`)).toEqual({ version: 2, bids: [] });
    expect((await ash.eventsOf(id)).at(-1).type).toBe('bids.removed');
  }
  await market.close(real);
  expect(await trader.list(`/v1/trades?auction=${real.id}`)).toMatchObject([
    { participant: 'BIRCH' },
  ]);

  const dates = { gtmaSignedOn: '2025-01-06', testTradePassedOn: '2025-01-13' };
  const registered = await market.admin.does('POST', '/v1/participants/ASH/registration', dates);
  expect(registered.status).toBe('suspended');
  await reinstate(ash).expect(200);
  expect(await ash.get('/v1/participants/ASH')).toMatchObject({
    status: 'registered',
    suspensions: [{ reason, suspended: { by: 'Test trader' }, remedy }],
  });
  expect((await ash.does('PUT', `${test.path}/bids`, { bids })).version).toBe(3);
});

it('does not register a participant by reinstating it', async () => {
  const elm = await market.addParticipant('ELM', { registered: false });
  await suspend(elm).expect(200);
  expect((await reinstate(elm)).body.status).toBe('onboarding');
});

it('leaves no bid behind, whatever races with it', async () => {
  const { cedar, trader } = market;
  for (let round = 0; round < 4; round += 1) {
    const auction = await market.open();
    const submit = () => cedar.send('PUT', `${auction.path}/bids`, { bids });
    const replies = await Promise.all([submit(), submit(), suspend(cedar), submit(), submit()]);
    expect(replies.filter(({ status }) => status !== 200 && status !== 403)).toEqual([]);
    expect((await cedar.get(`${auction.path}/bids`)).bids).toEqual([]);

    await reinstate(cedar).expect(200);
    await submit().expect(200);
    await market.advanceTo(auction.bidDeadline);
    await trader.does('POST', `${auction.path}/clear`);
    const steps = [suspend(cedar), trader.send('POST', `${auction.path}/close`)];
    await Promise.all(round % 2 ? steps : steps.toReversed());
    const types = (await cedar.list('/v1/events')).map(({ type }) => type);
    expect(types.slice(types.lastIndexOf('participant.suspended'))).not.toContain(
      'trade.scheduled',
    );
    await reinstate(cedar).expect(200);
    await market.cancelLiveAuctions();
  }
});
