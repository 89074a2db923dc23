import { createHmac } from 'node:crypto';
import { join } from 'node:path';
import { DataSource } from 'typeorm';
import { caughtMailTo, Mailboxes, noticeAddressesOf, Outbox, secretKeyIn } from '#platform';
import { useSecretKey } from '../../libs/platform/src/secrets/stored-secret';
import { startTieline } from '../harness/cli';
import { createDatabase, query } from '../harness/database';
import { eventually } from '../harness/eventually';
import { mailTo } from '../harness/mail';
import { brokenServer, MAIL_LOGIN, mailServer } from '../harness/mail-receivers';
import { makeCertificate, webhookReceiver } from '../harness/mail-receivers';
import { ADMIN_KEY, Market, offer } from '../harness/market';
import { refusalOf, User } from '../harness/user';

const certificate = makeCertificate();
const ENV = { NODE_EXTRA_CA_CERTS: certificate.file, TIELINE_WEBHOOK_NETWORKS: '127.0.0.1' };

class TrustingMarket extends Market {
  override startInstance(args: string[] = []) {
    return super.startInstance(args, ENV);
  }
}
const market = new TrustingMarket();

beforeAll(() => market.start());
afterEach(async () => {
  await market.admin.send('DELETE', '/v1/mailboxes/primary');
  await market.admin.send('DELETE', '/v1/mailboxes/alternative');
  await market.trader.does('POST', '/v1/mailboxes/primary/use');
  for (const { id, name, revokedAt } of await market.admin.list('/v1/api-keys')) {
    if (name === 'Subscriber' && !revokedAt)
      await market.admin.does('DELETE', `/v1/api-keys/${id}`);
  }
  for (const { id } of await market.admin.list('/v1/deliveries?status=pending')) {
    await market.admin.send('POST', `/v1/deliveries/${id}/withdraw`);
  }
  await market.cancelLiveAuctions();
  expect(market.server.output.stderr).not.toContain('"level":"error"');
});

const subscriber = (participant = 'ASH') =>
  market.addUser({ role: 'participant', participant, name: 'Subscriber' });
const setMailbox = (smtp: object, name = 'primary') =>
  market.admin.does('PUT', `/v1/mailboxes/${name}`, { address: `${name}@grid.example`, smtp });
const plainly = ({ port }: { port: number }) => ({ host: '127.0.0.1', port, tls: 'none' });
const testMail = (to = 'desk@ash.example') =>
  market.trader.does('POST', '/v1/mailboxes/primary/test', { to });
const advance = (advanceSeconds: number) =>
  market.admin.does('POST', '/v1/sandbox/clock', { advanceSeconds });
const addHook = (user: User, url: string, events = ['auction.opened']) =>
  user.does('POST', '/v1/me/webhooks', { url, events });
const testHook = (user: User, { id }) => user.does('POST', `/v1/me/webhooks/${id}/test`);

function becomes({ id }: { id: number }, expected: object, staff = market.auditor) {
  return eventually(async () => {
    const delivery = await staff.get(`/v1/deliveries/${id}`);
    expect(delivery).toMatchObject(expected);
    return delivery;
  });
}

function isSignedWith(secret: string, { headers, body }) {
  const signed = `${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`;
  const key = Buffer.from(secret.replace('whsec_', ''), 'base64');
  const signature = createHmac('sha256', key).update(signed).digest('base64');
  return headers['webhook-signature'].split(' ').includes(`v1,${signature}`);
}

describe('mail', () => {
  it.each(['starttls', 'implicit'])('signs in and sends over %s TLS', async (tls) => {
    const server = await mailServer(certificate, tls);
    await setMailbox(server.settings);
    const sent = await becomes(await testMail(), { status: 'delivered', mailbox: 'primary' });
    expect(server.received).toMatchObject([
      { to: ['desk@ash.example'], secure: true, mail: { messageId: sent.messageId } },
    ]);
    expect(server.received[0].mail.from.text).toBe('primary@grid.example');
  });

  it.each([
    ['offers no TLS', () => mailServer(certificate, 'none'), /STARTTLS/],
    [
      'has a certificate that nobody vouches for',
      () => mailServer(makeCertificate()),
      /self.signed/,
    ],
  ])('sends nothing to a server that %s', async (_, start, error) => {
    const server = await start();
    await setMailbox({ ...server.settings, tls: 'starttls' });
    await becomes(await testMail(), { status: 'pending', lastError: expect.stringMatching(error) });
    expect(server.received).toEqual([]);
  });

  it('never shows a password, and keeps it only for the same server', async () => {
    const server = await mailServer(certificate);
    const { password, ...rest } = server.settings;
    const body = { address: 'primary@grid.example', smtp: server.settings, imap: server.settings };
    const saved = await market.admin.does('PUT', '/v1/mailboxes/primary', body, 'mailbox-key');
    expect(saved.imap).toEqual({ ...rest, folder: 'INBOX', hasPassword: true });
    await setMailbox(rest);
    await becomes(await testMail(), { status: 'delivered' });

    const moved = { address: body.address, smtp: { ...rest, host: 'localhost' } };
    expect(await refusalOf(market.admin.send('PUT', '/v1/mailboxes/primary', moved))).toEqual([
      '422 invalid-values',
      'smtp.password required',
    ]);
    const seen = [
      await market.admin.list('/v1/mailboxes'),
      await market.admin.list('/v1/journal'),
      await query(market.databaseUrl, 'SELECT * FROM platform.replies'),
      market.server.output,
    ];
    expect(JSON.stringify(seen)).not.toContain(password);
  });

  it('keeps mail through a wrong password, and sends it when that is mended', async () => {
    const server = await mailServer(certificate);
    await setMailbox({ ...server.settings, password: 'mistyped' });
    const mail = await testMail();
    await becomes(mail, { status: 'pending', lastError: expect.stringContaining('535') });
    expect(await market.auditor.get('/v1/outbox')).toMatchObject({ pending: 1, retrying: 1 });
    await setMailbox({ ...server.settings, ...MAIL_LOGIN });
    await becomes(mail, { status: 'delivered', lastError: null });
  });

  it('waits out a passing refusal, gives up on a final one, and lets staff retry', async () => {
    const server = await mailServer(certificate);
    Object.assign(server.refusals, { 'busy@ash.example': 451, 'unknown@ash.example': 550 });
    await setMailbox(server.settings);
    const [busy, unknown] = [
      await testMail('busy@ash.example'),
      await testMail('unknown@ash.example'),
    ];
    await becomes(busy, { status: 'pending', lastError: 'busy@ash.example: 451 Not now' });
    await becomes(unknown, { status: 'failed', attempts: 1, nextAttemptAt: null });

    Object.assign(server.refusals, { 'busy@ash.example': 0, 'unknown@ash.example': 0 });
    await advance(60);
    await becomes(busy, { status: 'delivered' });
    await market.analyst.does('POST', `/v1/deliveries/${unknown.id}/retry`);
    await becomes(unknown, { status: 'delivered', attempts: 2 });
    const again = market.analyst.send('POST', `/v1/deliveries/${unknown.id}/retry`);
    expect(await refusalOf(again)).toEqual(['409 out-of-order']);
    expect(server.received).toHaveLength(2);
  });

  it('moves waiting mail to the alternative mailbox when the trader switches', async () => {
    const alternative = await mailServer(certificate);
    await setMailbox(plainly(await brokenServer('drops')));
    await setMailbox(alternative.settings, 'alternative');
    const user = await subscriber();
    await user.does('PUT', '/v1/me/notices', { emailAddress: 'desk@ash.example' });
    const mail = await user.does('POST', '/v1/me/notices/test');
    await becomes(mail, { mailbox: 'primary', lastError: expect.any(String) });

    await market.trader.does('POST', '/v1/mailboxes/alternative/use');
    await becomes(mail, { status: 'delivered', mailbox: 'alternative' });
    expect(alternative.received[0].mail.from.text).toBe('alternative@grid.example');
    expect((await user.list('/v1/events')).at(-1).data.address).toBe('alternative@grid.example');
  });

  it('withdraws what waits for a user who is revoked', async () => {
    await setMailbox(plainly(await brokenServer('drops')));
    const user = await subscriber();
    await user.does('PUT', '/v1/me/notices', { emailAddress: 'leaver@ash.example' });
    const mail = await user.does('POST', '/v1/me/notices/test');
    const { id } = (await market.admin.list('/v1/api-keys')).at(-1);
    await market.admin.does('DELETE', `/v1/api-keys/${id}`);
    await market.admin.does('DELETE', '/v1/mailboxes/primary');
    await becomes(mail, { status: 'withdrawn', lastError: 'Its user no longer has access' });
  });

  it('puts the public address in its links', async () => {
    const url = 'https://auctions.grid.example';
    await market.admin.does('PUT', '/v1/public-address', { url: `${url}/` });
    const choices = { emailAddress: 'links@ash.example', emailEvents: ['auction.opened'] };
    await (await subscriber()).does('PUT', '/v1/me/notices', choices);
    const { id } = await market.open();
    expect((await mailTo(market.admin, 'links@ash.example')).text).toContain(
      `${url}/auctions/${id}`,
    );
  });
});

describe("mail from the product's own code", () => {
  // It only stores. The running instance finds what is due.
  const outbox = new Outbox(new Mailboxes(), { wakeSoon: () => undefined } as never);
  const words = { subject: 'Your 4 bids', text: 'A sealed price' };
  let database: DataSource;
  const send = (mail) =>
    database.transaction((manager) => outbox.sendMail({ manager }, { ...words, ...mail }));

  beforeAll(async () => {
    useSecretKey(secretKeyIn(join(process.env.XDG_CONFIG_HOME, 'tieline/secret-key'), false));
    database = await new DataSource({ type: 'postgres', url: market.databaseUrl }).initialize();
  });
  afterAll(() => database.destroy());

  it('leaves only if its transaction commits, and is read from the catcher in order', async () => {
    const to = 'order@ash.example';
    const undone = database.transaction(async (manager) => {
      await outbox.sendMail({ manager }, { ...words, to });
      throw new Error('Refused');
    });
    await expect(undone).rejects.toThrow('Refused');
    const before = await market.now();
    const sent = [await send({ to }), await send({ to })];
    await becomes(sent[1], { status: 'delivered' });

    const caught = await caughtMailTo(database.manager, to.toUpperCase());
    expect(caught.map(({ raw }) => String(raw))).toEqual(
      sent.map(({ messageId }) => expect.stringContaining(messageId)),
    );
    expect(Date.parse(caught[0].caughtAt)).toBeGreaterThan(Date.parse(before));
    expect(await caughtMailTo(database.manager, to, caught[0].id)).toEqual([caught[1]]);
  });

  it('hides sealed mail from staff while it waits, and erases it once sent', async () => {
    await setMailbox(plainly(await brokenServer('drops')));
    const mail = await send({ to: 'sealed@ash.example', sealed: true });
    const hidden = { to: ['sealed@ash.example'], sealed: true, subject: null, body: null };
    await becomes(
      mail,
      { ...hidden, status: 'pending', lastError: expect.any(String) },
      market.admin,
    );
    await market.admin.does('DELETE', '/v1/mailboxes/primary');
    await becomes(mail, { ...hidden, status: 'delivered' });

    expect((await mailTo(market.admin, 'sealed@ash.example')).text).toContain(words.text);
    const sql = `SELECT sealed_content AS content, subject FROM platform.deliveries WHERE position = ${mail.id}`;
    expect(await database.query(sql)).toEqual([{ content: null, subject: null }]);
  });

  it('tries again only those recipients who did not take it', async () => {
    const server = await mailServer(certificate);
    server.refusals['b@ash.example'] = 451;
    await setMailbox(server.settings);
    const mail = await send({ to: ['a@ash.example', 'b@ash.example', 'nobody'] });
    await becomes(mail, { status: 'pending', lastError: 'b@ash.example: 451 Not now' });
    server.refusals['b@ash.example'] = 0;
    await advance(60);
    await becomes(mail, { status: 'failed', lastError: 'Not an email address: nobody' });
    expect(server.received.map(({ to }) => to)).toEqual([['a@ash.example'], ['b@ash.example']]);
  });

  it("finds the addresses of an organisation's active users", async () => {
    for (const [participant, name] of [
      ['BIRCH', 'birch'],
      ['CEDAR', 'desk'],
      ['CEDAR', 'desk'],
      ['CEDAR', 'gone'],
    ]) {
      const emailAddress = `${name}@cedar.example`;
      await (await subscriber(participant)).does('PUT', '/v1/me/notices', { emailAddress });
    }
    const { id } = (await market.admin.list('/v1/api-keys')).at(-1);
    await market.admin.does('DELETE', `/v1/api-keys/${id}`);
    expect(await noticeAddressesOf(database.manager, 'participant:CEDAR')).toEqual([
      'desk@cedar.example',
    ]);
  });
});

describe('a broken receiver', () => {
  it.each(['hangs', 'drops'] as const)('delays no bid where it %s', async (how) => {
    const [mail, hooks] = [await brokenServer(how), await brokenServer(how)];
    const sound = await webhookReceiver(certificate);
    await setMailbox(plainly(mail));
    // More of them than the database has connections.
    for (let n = 0; n < 6; n++) {
      const user = await subscriber();
      const choices = { emailAddress: `desk${n}@ash.example`, emailEvents: ['*'] };
      await user.does('PUT', '/v1/me/notices', choices);
      for (let hook = 0; hook < 4; hook++) {
        await addHook(user, `https://127.0.0.1:${hooks.port}/${hook}`, [
          'auction.opened',
          'bids.submitted',
        ]);
      }
    }
    await addHook(await subscriber(), sound.url, ['bids.submitted']);
    const { path } = await market.open();
    await eventually(() => {
      expect(hooks.sockets.size).toBeGreaterThanOrEqual(24);
      expect(mail.sockets.size).toBeGreaterThanOrEqual(3);
    });

    for (const version of [1, 2, 3]) {
      const reply = await market.ash.does('PUT', `${path}/bids`, { bids: [offer(version, '90')] });
      expect(reply).toMatchObject({ status: 'positive', version });
    }
    await eventually(() => expect(sound.calls).toHaveLength(3));
    await eventually(async () => {
      const held = await query(
        market.databaseUrl,
        `SELECT query FROM pg_stat_activity WHERE datname = current_database()
         AND application_name LIKE 'tieline %' AND xact_start IS NOT NULL`,
      );
      expect(held).toEqual([]);
    });
    // The first attempts are still waiting, so nothing above waited for them.
    const ended = [...mail.sockets, ...hooks.sockets].filter((socket) => socket.destroyed);
    if (how === 'hangs') expect(ended).toEqual([]);
    const emails = await market.auditor.list(
      '/v1/deliveries?channel=email&eventType=bids.submitted&status=pending',
    );
    expect(emails).toHaveLength(18);
  });
});

describe('webhooks', () => {
  it('signs each event in real time, once, with two instances at work', async () => {
    const second = await market.startInstance();
    await advance(7200);
    const receiver = await webhookReceiver(certificate);
    const user = await subscriber();
    const { secret } = await addHook(user, receiver.url, ['auction.opened', 'bids.submitted']);
    const { id, path } = await market.open();
    for (let mw = 1; mw <= 10; mw++) {
      const bids = { bids: [offer(mw, '90')] };
      await market.birch.does('PUT', `${path}/bids`, bids);
      await (mw % 2 ? market.ash : market.ash.at(second.url)).does('PUT', `${path}/bids`, bids);
    }
    await eventually(async () =>
      expect(await user.list('/v1/me/deliveries?status=delivered')).toHaveLength(11),
    );
    expect(await second.stop()).toBe(0);

    expect(receiver.calls.map(({ body }) => JSON.parse(body))).toEqual(await user.eventsOf(id));
    expect(receiver.calls.every((call) => isSignedWith(secret, call))).toBe(true);
    const signedAt = Number(receiver.calls[0].headers['webhook-timestamp']);
    expect(Math.abs(signedAt - Date.now() / 1000)).toBeLessThan(300);
  });

  it('shows a secret once, and signs with both for a day after it is replaced', async () => {
    const receiver = await webhookReceiver(certificate);
    const user = await subscriber();
    const add = () => user.does('POST', '/v1/me/webhooks', { url: receiver.url, events: [] }, 'k');
    const hook = await add();
    const { secret } = await user.does('POST', `/v1/me/webhooks/${hook.id}/secret`);
    await becomes(await testHook(user, hook), { status: 'delivered' });
    await advance(24 * 3600);
    await becomes(await testHook(user, hook), { status: 'delivered' });

    const signers = (call) => [hook.secret, secret].map((one) => isSignedWith(one, call));
    expect(receiver.calls.map(signers)).toEqual([
      [true, true],
      [false, true],
    ]);
    const staffSee = [
      await market.admin.list('/v1/webhooks'),
      await market.admin.list('/v1/journal'),
    ];
    expect(
      JSON.stringify([await add(), await user.list('/v1/me/webhooks'), staffSee]),
    ).not.toContain('whsec_');
    expect(JSON.stringify(staffSee)).not.toContain('/hook');
    const rivals = market.birch.send('POST', `/v1/me/webhooks/${hook.id}/secret`);
    expect(await refusalOf(rivals)).toEqual(['404 not-found']);
  });

  it('follows no redirect, and withdraws what waits when the webhook is removed', async () => {
    const receiver = await webhookReceiver(certificate);
    receiver.answer = (response) => response.writeHead(307, { location: '/moved' }).end();
    const user = await subscriber();
    const hook = await addHook(user, receiver.url);
    const call = await testHook(user, hook);
    await becomes(call, { status: 'pending', lastError: expect.stringContaining('307') });
    await user.does('DELETE', `/v1/me/webhooks/${hook.id}`);
    await becomes(call, { status: 'withdrawn' });
    expect(new Set(receiver.calls.map(({ path }) => path))).toEqual(new Set(['/hook']));
  });

  it('sends nothing past a certificate that nobody vouches for', async () => {
    const receiver = await webhookReceiver(makeCertificate());
    const user = await subscriber();
    const call = await testHook(user, await addHook(user, receiver.url));
    await becomes(call, { lastError: expect.stringMatching(/self.signed/) });
    expect(receiver.calls).toEqual([]);
  });

  it('gives up after the last wait, tells staff, and does not tell of that telling', async () => {
    const [receiver, staffs] = [
      await webhookReceiver(certificate),
      await webhookReceiver(certificate),
    ];
    receiver.answer = (response) => response.writeHead(503).end();
    staffs.answer = (response) => response.writeHead(410).end();
    const admin = await market.addUser({ role: 'admin', name: 'Subscriber' });
    await addHook(admin, staffs.url, ['delivery.failed']);
    const { seq } = (await admin.list('/v1/events')).at(-1);
    const user = await subscriber();
    const call = await testHook(user, await addHook(user, receiver.url));
    await eventually(async () => {
      await advance(8 * 3600);
      expect((await admin.get(`/v1/deliveries/${call.id}`)).status).toBe('failed');
    }, 2000);

    const ids = receiver.calls.map(({ headers }) => headers['webhook-id']);
    expect(ids).toEqual(Array(15).fill(call.messageId));
    await eventually(async () =>
      expect(await admin.list('/v1/me/deliveries')).toMatchObject([{ status: 'failed' }]),
    );
    const failures = (await admin.list('/v1/events', seq)).filter(
      (e) => e.type === 'delivery.failed',
    );
    expect(failures).toMatchObject([{ data: { delivery: call.id } }]);
  });

  it('limits the webhooks and the tests of one user', async () => {
    const { url } = await webhookReceiver(certificate);
    const user = await subscriber();
    for (let n = 0; n < 5; n++) {
      const hook = await addHook(user, url);
      for (let test = 0; test < 4; test++) await testHook(user, hook);
    }
    const [{ id }] = await user.list('/v1/me/webhooks');
    expect(await refusalOf(user.send('POST', `/v1/me/webhooks/${id}/test`))).toEqual([
      '429 too-fast',
    ]);
    const sixth = user.send('POST', '/v1/me/webhooks', { url, events: [] });
    expect(await refusalOf(sixth)).toEqual(['409 too-many-webhooks']);
    const plain = user.send('PUT', `/v1/me/webhooks/${id}`, {
      url: url.replace('https', 'http'),
      events: [],
    });
    expect(await refusalOf(plain)).toEqual(['422 invalid-values', 'url not-https']);
  });
});

describe('a real installation', () => {
  it('keeps mail and calls through kill -9, and has no catcher', async () => {
    const env = { ...ENV, DATABASE_URL: await createDatabase(), TIELINE_ADMIN_KEY: ADMIN_KEY };
    const first = await startTieline(['serve'], env);
    let admin = new User(first.url, ADMIN_KEY);
    expect(await refusalOf(admin.send('GET', '/v1/sandbox/mail'))).toEqual(['404 not-found']);
    await admin.does('PUT', '/v1/me/notices', { emailAddress: 'admin@grid.example' });
    const mail = await admin.does('POST', '/v1/me/notices/test');
    await becomes(mail, { lastError: 'The primary mailbox has not been set up' }, admin);
    const receiver = await webhookReceiver(certificate);
    const { answer } = receiver;
    receiver.answer = () => undefined;
    const call = await testHook(admin, await addHook(admin, receiver.url));
    await eventually(() => expect(receiver.calls).toHaveLength(1));
    await first.stop('SIGKILL');

    receiver.answer = answer;
    const second = await startTieline(['serve'], env);
    admin = admin.at(second.url);
    const server = await mailServer(certificate);
    const mailbox = { address: 'trading@grid.example', smtp: server.settings };
    await admin.does('PUT', '/v1/mailboxes/primary', mailbox);
    await becomes(mail, { status: 'delivered' }, admin);
    await becomes(call, { status: 'delivered', attempts: 2 }, admin);
    const ids = receiver.calls.map(({ headers }) => headers['webhook-id']);
    expect(ids).toEqual([call.messageId, call.messageId]);

    // Nor does a server that hangs keep an instance from stopping.
    const hanging = await brokenServer('hangs');
    await admin.does('PUT', '/v1/mailboxes/primary', { ...mailbox, smtp: plainly(hanging) });
    const last = await admin.does('POST', '/v1/me/notices/test');
    await eventually(() => expect(hanging.sockets.size).toBe(1));
    expect(await second.stop()).toBe(0);
    const sql = `SELECT status, last_error FROM platform.deliveries WHERE position = ${last.id}`;
    expect(await query(env.DATABASE_URL, sql)).toEqual([
      { status: 'pending', last_error: 'The instance stopped' },
    ]);
  }, 120_000);

  it.each([
    ['TIELINE_PUBLIC_URL', 'auctions.grid.example'],
    ['TIELINE_WEBHOOK_NETWORKS', '10.0.0.0/33'],
  ])('does not start with a faulty %s', async (name, value) => {
    const env = { DATABASE_URL: market.databaseUrl, [name]: value };
    await expect(startTieline(['serve'], env)).rejects.toThrow(`${name} must be`);
  });
});
