import { callAt, Company, compose, offersCsv } from '../harness/fallback';
import { caughtFor, mailTo } from '../harness/mail';
import { lot, minutesAfter, offer, useMarket } from '../harness/market';
import { refusalOf } from '../harness/user';

process.env.TIELINE_DKIM_DNS = 'off';

const market = useMarket();
const [ash, birch, cedar] = ['ASH', 'BIRCH', 'CEDAR'].map((code) => new Company(code));
const openByEmail = (changes = {}) =>
  market.open({ fallbackReason: 'Sockets are failing', ...changes });
const refused = (path: string, body?: object) => refusalOf(market.trader.send('POST', path, body));
const pricesOf = async (user, { path }) =>
  (await user.get(`${path}/bids`)).bids.map(({ price }) => price);
const callNow = async () => callAt(await market.now());

/** Gives the message as staff see it. */
async function arrives(mail: Promise<Buffer> | Buffer) {
  await market.admin.upload('/v1/sandbox/mail', await mail).expect(201);
  await market.trader.does('POST', '/v1/fallback/mail-checks');
  const [message] = (await market.trader.get('/v1/fallback/messages?limit=1')).items;
  return { ...message, path: `/v1/fallback/messages/${message.id}` };
}

beforeAll(async () => {
  for (const { code, details } of [ash, birch, cedar]) {
    await market.admin.does('PATCH', `/v1/participants/${code}`, details);
  }
});

describe('addresses and keys', () => {
  it('keeps them within the approved domains', async () => {
    const change = (body: object) =>
      refusalOf(market.admin.send('PATCH', '/v1/participants/ASH', body));
    expect(await change({ fallbackAddresses: [birch.address] })).toEqual([
      '422 invalid-values',
      'fallbackAddresses[0] domain-not-approved',
    ]);
    expect(await change({ emailDomains: ['other.example'] })).toEqual([
      '422 invalid-values',
      'fallbackAddresses[0] domain-not-approved',
      'dkimKeys[0].domain domain-not-approved',
    ]);
    const dkimKeys = [{ domain: ash.domain, selector: 'two', record: 'v=DKIM1; p=abc' }];
    expect(await change({ dkimKeys })).toEqual([
      '422 invalid-values',
      'dkimKeys[0].record wrong-format',
    ]);
    expect(await market.ash.get('/v1/participants/ASH')).toMatchObject(ash.details);
  });

  it('names whom no email reaches', async () => {
    await market.addParticipant('DAMSON');
    expect((await market.auditor.get('/v1/fallback')).unreachable).toEqual(['DAMSON']);
  });
});

describe('bidding by email', () => {
  it('takes over in the middle of an auction, and the set received last wins on any channel', async () => {
    const auction = await market.open({ lots: [lot({ reservePrice: '987.65' })] });
    await market.ash.does('PUT', `${auction.path}/bids`, { bids: [offer(10, '1.00')] });
    expect((await arrives(ash.writes(auction.id, offersCsv([10, '2.00'])))).code).toBe(
      'not-in-fallback',
    );

    await market.trader.does('POST', `${auction.path}/fallback`, { reason: 'Sockets are failing' });
    expect(await refused(`${auction.path}/fallback`, { reason: 'Again' })).toEqual([
      '409 out-of-order',
    ]);
    const requirement = await mailTo(market.admin, ash.address, `${auction.id}: requirement`);
    expect(requirement.text).not.toContain('987.65');
    const template = await market.admin.download(
      `/v1/sandbox/mail/${requirement.id}/attachments/2`,
    );
    const content = template
      .toString()
      .replace('Offer,,', 'Offer,75.9,')
      .replace(/GMT,(\r?\n)/, 'GMT,3.00$1');
    const raw = await ash.writes(auction.id, {
      text: 'Attached',
      attachments: [{ filename: 'bids.csv', content }],
    });
    const early = await callNow();
    expect(await arrives(raw)).toMatchObject({ status: 'accepted', authentication: 'dkim' });
    const acknowledgement = await mailTo(market.admin, ash.address, `${auction.id}: bids accepted`);
    expect(acknowledgement.text).toContain(
      '1. Offer 75 MW on IFA1/BN from 14/01/2040 17:00 GMT to 14/01/2040 18:00 GMT at 3.00',
    );
    expect(acknowledgement.autoSubmitted).toBe('auto-replied');

    const phone = (call, price) =>
      market.trader.does('POST', `${auction.path}/phone-bids`, {
        participant: 'ASH',
        call,
        bids: [offer(10, price)],
      });
    expect((await phone(early, '4.00')).status).toBe('superseded');
    expect(await pricesOf(market.ash, auction)).toEqual(['3.00']);
    expect(await phone(await callNow(), '5.00')).toMatchObject({ status: 'accepted', version: 3 });
    expect((await arrives(raw)).status).toBe('duplicate');
    expect(await pricesOf(market.ash, auction)).toEqual(['5.00']);

    await market.trader.does('PATCH', `${auction.path}/lots/1`, { volumeMw: 250 });
    expect(
      (await mailTo(market.admin, birch.address, `${auction.id}: requirement changed`)).text,
    ).toContain('lot 1 was 300, and is now 250');
    await market.trader.does('POST', '/v1/mailboxes/alternative/use');
    expect((await mailTo(market.admin, birch.address, 'new address')).from).toBe(
      'trading-alternative@operator.example',
    );
    await market.trader.does('POST', '/v1/mailboxes/primary/use');
  });

  it('lists faults, cancels only on the word, and starts no loop', async () => {
    const auction = await openByEmail();
    await arrives(birch.writes(auction.id, offersCsv([10, '1.00'])));
    expect(
      (await arrives(birch.writes(auction.id, offersCsv([10, '2.00'], [301, '3.00'])))).code,
    ).toBe('non-compliant');
    const { text } = await mailTo(market.admin, birch.address, `${auction.id}: NOT accepted`);
    expect(text).toContain("row 3, column B (Volume (MW)) must not exceed the lot's 300 MW");
    const away = { headers: { 'Auto-Submitted': 'auto-replied' }, text: 'CANCEL' };
    expect((await arrives(birch.writes(auction.id, away))).status).toBe('automatic');
    for (let count = 0; count < 5; count += 1) {
      expect((await arrives(birch.writes(auction.id, offersCsv()))).code).toBe('no-bids');
    }
    expect(await pricesOf(market.birch, auction)).toEqual(['1.00']);

    await arrives(birch.writes(auction.id, 'CANCEL'));
    expect(await pricesOf(market.birch, auction)).toEqual([]);
    await mailTo(market.admin, birch.address, `${auction.id}: bids cancelled`);
    const refusals = (await caughtFor(market.admin, birch.address)).filter(({ subject }) =>
      subject.includes(`${auction.id}: NOT`),
    );
    expect(refusals).toHaveLength(1 + 3);
  });

  it("does not let an old auction's message into a new one", async () => {
    const old = await openByEmail();
    const raw = await ash.writes(old.id, offersCsv([10, '1.00']));
    await market.cancelLiveAuctions();
    const auction = await openByEmail();
    expect((await arrives(raw)).code).toBe('auction-cancelled');
    expect((await arrives(Buffer.from(raw.toString().replace(old.id, auction.id)))).status).toBe(
      'held',
    );
    expect((await arrives(ash.writes('', offersCsv([10, '1.00'])))).code).toBe('unknown-auction');
    expect(await pricesOf(market.ash, auction)).toEqual([]);
  });

  it('seals authenticated mail until the deadline, and keeps its original', async () => {
    const auction = await openByEmail();
    const raw = await ash.writes(auction.id, {
      subject: `${auction.id} at 77.77`,
      text: offersCsv([10, '77.77']),
    });
    const { path } = await arrives(raw);
    for (const seen of [path, '/v1/fallback/messages', '/v1/journal', '/v1/deliveries']) {
      expect(JSON.stringify(await market.admin.get(seen))).not.toContain('77.77');
    }
    expect(await refusalOf(market.trader.send('GET', `${path}/original`))).toEqual([
      '409 mail-sealed',
    ]);
    await market.advanceTo(auction.bidDeadline);
    expect(await market.auditor.download(`${path}/original`)).toEqual(raw);
    const extension = { bidDeadline: minutesAfter(auction.bidDeadline, 30), reason: 'More time' };
    expect(await refused(`${auction.path}/extend`, extension)).toEqual(['409 bids-unsealed']);
  });

  it("seals bids that come in reply to an earlier auction's email", async () => {
    const old = await openByEmail();
    const own = await arrives(ash.writes(old.id, offersCsv([10, '1.00'])));
    await market.advanceTo(old.bidDeadline);
    await market.close(old);
    await market.trader.does('POST', `${old.path}/voidings`, { participant: 'ASH', reason: 'x' });
    await openByEmail();
    const astray = await arrives(birch.writes(old.id, offersCsv([10, '66.66'])));
    expect(astray).toMatchObject({ code: 'deadline-passed', sealed: true });
    expect(await refusalOf(market.trader.send('GET', `${astray.path}/original`))).toEqual([
      '409 mail-sealed',
    ]);
    expect((await market.trader.get(own.path)).sealed).toBe(false);
  });

  it('leaves the mail of an auction that ran offline unanswered', async () => {
    await openByEmail();
    const raw = ash.writes('2040_01_14-11_04_F', offersCsv([10, '1.00']));
    expect((await arrives(raw)).status).toBe('ignored');
  });

  it('holds what is not authenticated, and counts it from its receipt after a call', async () => {
    const auction = await openByEmail();
    const outsider = 'someone@home.example';
    const unknown = await arrives(
      compose({ from: outsider, subject: auction.id, text: offersCsv([20, '5.00']) }),
    );
    const older = await arrives(ash.unsigned(auction.id, offersCsv([30, '6.00'])));
    const faulty = await arrives(birch.unsigned(auction.id, offersCsv([900, '6.00'])));
    expect(unknown).toMatchObject({
      status: 'held',
      code: 'unknown-domain',
      sealed: false,
      bids: [{ price: '5.00' }],
    });
    await market.ash.does('PUT', `${auction.path}/bids`, { bids: [offer(10, '7.00')] });
    await market.advanceTo(auction.bidDeadline);
    await market.trader.does('POST', `${auction.path}/clear`);

    const call = await callNow();
    expect((await market.trader.does('POST', `${older.path}/acceptance`, { call })).status).toBe(
      'superseded',
    );
    await mailTo(market.admin, ash.address, `${auction.id}: superseded`);
    expect((await refused(`${faulty.path}/acceptance`, { call }))[0]).toBe('422 non-compliant');
    expect(
      (await market.trader.does('POST', `${faulty.path}/rejection`, { reason: 'Not theirs' }))
        .status,
    ).toBe('rejected');
    expect(await refused(`${unknown.path}/acceptance`, { call })).toEqual([
      '422 invalid-values',
      'participant required',
    ]);
    await market.trader.does('POST', `${unknown.path}/acceptance`, { call, participant: 'CEDAR' });
    expect(await refused(`${unknown.path}/acceptance`, { call, participant: 'CEDAR' })).toEqual([
      '409 out-of-order',
    ]);

    expect(await refused(`${auction.path}/close`)).toEqual(['409 clearing-needed']);
    const backdated = {
      participant: 'BIRCH',
      call: callAt(minutesAfter(auction.openedAt, 1)),
      bids: [offer(5, '1.00')],
    };
    expect(await refused(`${auction.path}/phone-bids`, backdated)).toEqual(['409 bids-unsealed']);
    const { trades } = await market.trader.does('POST', `${auction.path}/clear`);
    expect(trades.map(({ participant, price }) => `${participant} ${price}`)).toEqual([
      'CEDAR 5.00',
      'ASH 7.00',
    ]);
    await mailTo(market.admin, cedar.address, `${auction.id}: bids accepted`);
    expect(await caughtFor(market.admin, outsider)).toEqual([]);
  });
});

describe('confirmation', () => {
  it('forms no trade until then, chases, voids, and publishes the truth', async () => {
    const { trader, admin, nobody } = market;
    const auction = await openByEmail();
    await market.ash.does('PUT', `${auction.path}/bids`, { bids: [offer(100, '10.00')] });
    await market.birch.does('PUT', `${auction.path}/bids`, {
      bids: [offer(150, '20.00'), offer(50, '40.00')],
    });
    await market.cedar.does('PUT', `${auction.path}/bids`, { bids: [offer(300, '50.00')] });
    const premature = await ash.writes(auction.id, 'Confirmed');
    expect((await arrives(premature)).code).toBe('nothing-to-confirm');
    await market.advanceTo(auction.bidDeadline);
    await market.close(auction);
    const published = async () => (await nobody.get(`/v1/public/auctions/${auction.id}`)).lots[0];
    const scheduled = async () =>
      (await trader.eventsOf(auction.id))
        .filter(({ type }) => type === 'trade.scheduled')
        .map(({ data }) => data.volumeMw);
    expect(await published()).toMatchObject({
      clearedMw: 300,
      notes: ['300 MW await confirmation'],
    });
    await mailTo(admin, cedar.address, `${auction.id}: closed`);

    expect((await arrives(premature)).status).toBe('duplicate');
    expect((await arrives(ash.writes(auction.id, 'Not confirmed'))).code).toBe(
      'not-a-confirmation',
    );
    expect((await arrives(ash.unsigned(auction.id, 'Confirmed'))).status).toBe('held');
    expect([await scheduled(), await trader.list(`/v1/trades?auction=${auction.id}`)]).toEqual([
      [],
      [],
    ]);
    expect(await trader.list('/v1/contract-notifications')).toEqual([]);

    const { text } = await mailTo(admin, ash.address, `${auction.id}: results`);
    const reply = await arrives(ash.writes(auction.id, `Confirmed, thanks\n\n${text}`));
    expect(await market.ash.list(`/v1/trades?auction=${auction.id}`)).toMatchObject([
      { volumeMw: 100, formedAt: reply.receivedAt },
    ]);

    await market.advanceTo(minutesAfter(auction.bidDeadline, 7));
    await mailTo(admin, birch.address, `${auction.id}: reminder`);
    const own = await market.birch.list(`/v1/fallback/confirmations?auction=${auction.id}`);
    expect(own).toMatchObject([
      { volumeMw: 150, status: 'awaiting', reminders: 1 },
      { volumeMw: 50 },
    ]);

    const call = await callNow();
    await trader.does('POST', `${auction.path}/confirmations`, {
      participant: 'BIRCH',
      trades: [own[1].id],
      call,
    });
    expect(await trader.list(`/v1/trades/${own[1].id}/calls`)).toMatchObject([call]);
    expect(
      await refused(`${auction.path}/voidings`, {
        participant: 'BIRCH',
        trades: [own[1].id],
        reason: 'x',
      }),
    ).toEqual(['422 invalid-values', 'trades[0] not-awaited']);
    await trader.does('POST', `${auction.path}/voidings`, {
      participant: 'BIRCH',
      reason: 'Declined by phone',
    });
    expect((await arrives(birch.writes(auction.id, 'Confirmed'))).code).toBe('nothing-to-confirm');
    expect(await refused(`${auction.path}/confirmations`, { participant: 'CEDAR', call })).toEqual([
      '409 nothing-to-confirm',
    ]);

    expect(await scheduled()).toEqual([100, 50]);
    // (100 x 10 + 50 x 40) / 150
    const figures = {
      clearedMw: 150,
      vwaPrice: '20.00',
      clearingPrice: '40.00',
      volumesMw: { BN: 150 },
    };
    expect(await published()).toMatchObject({
      ...figures,
      notes: ['150 MW were not confirmed, and are left out'],
    });
    expect((await market.cedar.get(auction.path)).lots[0]).toMatchObject(figures);
  });
});

describe('restoration', () => {
  const restore = (body: object) => market.trader.does('POST', '/v1/fallback/restoration', body);

  it('continues on the platform, where mail received earlier still counts', async () => {
    const auction = await openByEmail();
    expect(await refused('/v1/fallback/restoration', {})).toEqual([
      '422 invalid-values',
      'auction required',
    ]);
    await market.admin
      .upload('/v1/sandbox/mail', await ash.writes(auction.id, offersCsv([10, '1.00'])))
      .expect(201);
    await restore({ auction: 'continue-on-platform' });
    expect((await mailTo(market.admin, birch.address, 'restored')).text).toContain(
      `${auction.id} continues on the platform`,
    );
    expect((await market.birch.list('/v1/events')).map(({ type }) => type)).toContain(
      'fallback.restored',
    );
    expect((await arrives(birch.writes(auction.id, offersCsv([10, '2.00'])))).code).toBe(
      'not-in-fallback',
    );
    await market.advanceTo(auction.bidDeadline);
    await market.close(auction);
    expect(await market.trader.list(`/v1/trades?auction=${auction.id}`)).toMatchObject([
      { participant: 'ASH' },
    ]);
  });

  it('finishes by email when time is short, or cancels', async () => {
    const auction = await openByEmail();
    await market.advanceTo(minutesAfter(auction.bidDeadline, -4));
    expect(await refused('/v1/fallback/restoration', { auction: 'continue-on-platform' })).toEqual([
      '409 too-late',
    ]);
    await restore({ auction: 'finish-by-email' });
    const vouched = await ash.unsigned(auction.id, {
      text: offersCsv([10, '1.00']),
      headers: {
        'Authentication-Results': 'mail.operator.example; dmarc=pass header.from=ash.example',
      },
    });
    expect(await arrives(vouched)).toMatchObject({
      status: 'accepted',
      authentication: 'mail-server',
    });
    await restore({ auction: 'cancel' });
    await mailTo(market.admin, ash.address, `${auction.id}: cancelled`);
    expect((await market.ash.get(auction.path)).status).toBe('cancelled');
  });
});
