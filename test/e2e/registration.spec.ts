import { offer, useMarket } from '../harness/market';
import { HTTP, refusalOf, TRANSPORTS } from '../harness/user';

const market = useMarket();
const register = (code, body) =>
  market.admin.send('POST', `/v1/participants/${code}/registration`, body);

describe('registration (Procurement Framework 4)', () => {
  it('starts a participant as onboarding, once', async () => {
    const acme = { code: 'ACME-1', name: 'Acme', interconnectors: ['BN'] };
    const add = () =>
      market.admin.send('POST', '/v1/participants', { ...acme, emailDomains: ['Acme.Example'] });
    const { status, body } = await add();
    expect(status).toBe(201);
    expect(body).toMatchObject({ ...acme, emailDomains: ['acme.example'], status: 'onboarding' });
    expect(await refusalOf(add())).toEqual(['409 already-exists']);
  });

  it('names every fault of a new participant, and stores nothing', async () => {
    const before = await market.journalLength();
    const body = { code: 'a b', interconnectors: ['BN', 'BritNed'], emailDomains: ['a@b'], x: 1 };
    expect(await refusalOf(market.admin.send('POST', '/v1/participants', body))).toEqual([
      '422 invalid-values',
      'x unknown-field',
      'code wrong-format',
      'name required',
      'interconnectors[1] unknown-interconnector',
      'emailDomains[0] wrong-format',
    ]);
    expect(await market.journalLength()).toBe(before);
  });

  it('needs a signed GTMA and a test trade, both in the past', async () => {
    await market.addParticipant('ELM', { registered: false });
    expect(await refusalOf(register('ELM', { testTradePassedOn: '2099-01-01' }))).toEqual([
      '422 invalid-values',
      'gtmaSignedOn required',
      'testTradePassedOn in-the-future',
    ]);
    const gtma = { gtmaSignedOn: '2025-06-30' };
    expect(await refusalOf(register('ELM', gtma))).toEqual(['409 test-trade-needed']);
    expect(await refusalOf(register('NOBODY', gtma))).toEqual(['404 not-found']);
    expect((await market.admin.get('/v1/participants/ELM')).status).toBe('onboarding');

    await register('ELM', { ...gtma, testTradePassedOn: '2025-07-01' }).expect(200);
    expect(await market.auditor.get('/v1/participants/ELM')).toMatchObject({
      status: 'registered',
      gtmaSignedOn: '2025-06-30',
      testTradePassedOn: '2025-07-01',
    });
  });

  it.each(TRANSPORTS)(
    'lets a newcomer earn its place in a test auction, over $name',
    async (by) => {
      const code = by === HTTP ? 'FIR' : 'GUM';
      const newcomer = await market.addParticipant(code, { registered: false });
      const loser = await market.addParticipant(`${code}-2`, { registered: false });
      const real = await market.open();
      const test = await market.open({ test: true });

      expect((await by.submit(newcomer, real.id, [offer(10, '90')])).code).toBe('not-registered');
      expect((await by.submit(newcomer, test.id, [offer(300, '90')])).status).toBe('positive');
      expect((await by.submit(loser, test.id, [offer(300, '91')])).status).toBe('positive');
      await market.advanceTo(test.bidDeadline);
      await market.close(test);

      const gtma = { gtmaSignedOn: '2025-06-30' };
      expect(await refusalOf(register(loser.code, gtma))).toEqual(['409 test-trade-needed']);
      expect((await register(code, gtma)).body.status).toBe('registered');
    },
  );

  it('never publishes or settles a test auction, nor lets it block a real one', async () => {
    await market.admin.does('PATCH', '/v1/settings', { publishBids: true });
    const test = await market.process({ test: true }, [market.ash, [offer(100, '90')]]);
    expect((await market.open()).status).toBe('open');
    await market.close(test);

    const trades = await market.ash.list(`/v1/trades?auction=${test.id}`);
    expect(trades).toMatchObject([{ volumeMw: 100, test: true }]);
    expect(await market.nobody.get('/v1/public/auctions.csv')).not.toContain(`${test.id},`);
    await market.nobody.send('GET', `/v1/public/auctions/${test.id}`).expect(404);
    await market.nobody.send('GET', `/v1/public/auctions/${test.id}/bids`).expect(404);
    await market.nobody.send('GET', `${test.path}/evidence`).expect(401);
    expect(await market.analyst.list('/v1/settlement/trade-statements/2040-01')).toEqual([]);
  });

  it('holds bids to the links registered today', async () => {
    const hazel = await market.addParticipant('HAZEL', { interconnectors: ['IFA1'] });
    const { id } = await market.open();
    expect((await HTTP.submit(hazel, id, [offer(10, '90')])).code).toBe('non-compliant');
    await market.admin.does('PATCH', '/v1/participants/HAZEL', { interconnectors: ['BN'] });
    expect((await HTTP.submit(hazel, id, [offer(10, '90')])).status).toBe('positive');
  });

  it('shows a participant only itself', async () => {
    expect((await market.ash.get('/v1/participants/ASH')).code).toBe('ASH');
    await market.ash.send('GET', '/v1/participants/BIRCH').expect(404);
  });

  it('lets an administrator add a link that can then be traded', async () => {
    const facts = { name: 'Invented Link', farZone: 'DE' };
    const put = (code) => market.admin.send('PUT', `/v1/interconnectors/${code}`, facts);
    expect(await refusalOf(put('IFA'))).toEqual(['422 invalid-values', 'code wrong-format']);
    await put('NEW1').expect(200);
    await put('NEW1').expect(200);
    const links = await market.ash.list('/v1/interconnectors?limit=4');
    expect([links.length, links.at(-1)]).toEqual([11, { code: 'NEW1', ...facts }]);
    await market.addParticipant('IVY', { interconnectors: ['NEW1'] });
    const owner = await market.addUser({ role: 'owner', interconnector: 'NEW1' });
    expect(await owner.get('/v1/me')).toMatchObject({ role: 'owner', interconnector: 'NEW1' });
  });
});
