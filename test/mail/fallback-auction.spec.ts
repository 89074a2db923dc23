import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder, tieline } from '../harness/cli';
import { eventually } from '../harness/eventually';
import { callAt, Company, offersCsv, OPERATOR } from '../harness/fallback';
import { caughtFor, mailTo } from '../harness/mail';
import { Market, minutesAfter } from '../harness/market';
import { refusalOf } from '../harness/user';
import { Dovecot } from './dovecot';

process.env.TIELINE_DKIM_DNS = 'off';
jest.setTimeout(180_000);

const ADDRESSES = { primary: OPERATOR, alternative: 'desk@reserve.example' };
const [ash, birch, cedar, forger] = ['ASH', 'BIRCH', 'CEDAR', 'FORGER'].map(
  (code) => new Company(code),
);
const market = new Market();
const dovecot = new Dovecot();
let auction;
let second;

const at = (minutes: number) => minutesAfter(auction.openedAt.replace(/\.\d+/, ''), minutes);
const readMail = () => market.trader.does('POST', '/v1/fallback/mail-checks');
const subjectsTo = async ({ address }: Company) =>
  (await caughtFor(market.admin, address))
    .map(({ subject }) => subject.replace(/.*: /, ''))
    .reverse();

async function messages() {
  const all = await market.trader.list('/v1/fallback/messages');
  const lines = all.map((each) =>
    [each.receivedAt, each.participant, each.status, each.code].join(' ').trim(),
  );
  return lines.sort();
}

beforeAll(async () => {
  await Promise.all([market.start(), dovecot.start()]);
  second = await market.startInstance();
  const smtp = { ...(await market.admin.get('/v1/sandbox/mail-server')), tls: 'none' };
  for (const [name, address] of Object.entries(ADDRESSES)) {
    await market.admin.does('PUT', `/v1/mailboxes/${name}`, {
      address,
      smtp,
      imap: dovecot.settingsOf(name),
    });
  }
  for (const { code, details } of [ash, birch, cedar]) {
    await market.admin.does('PATCH', `/v1/participants/${code}`, details);
  }
});

afterAll(() => dovecot.remove());

describe('a fallback auction on a real IMAP server', () => {
  it('sends the requirement, with the template and the hash of the seed', async () => {
    auction = await market.open({ fallbackReason: 'Sockets are failing' });
    for (const { address } of [ash, birch, cedar]) {
      const mail = await mailTo(market.admin, address, `${auction.id}: requirement`);
      expect(mail.text).toContain(auction.seedHash);
      expect(mail.attachments.map(({ filename }) => filename)).toContain(`bids-${auction.id}.xlsx`);
    }
  });

  it('takes each message once, across two instances and two mailboxes, and holds a forgery', async () => {
    const attachments = [{ filename: 'bids.csv', content: offersCsv([200, '100.00']) }];
    const fromAsh = await ash.writes(auction.id, { text: 'Attached', attachments });
    await market.advanceTo(at(6));
    await dovecot.deliver('primary', fromAsh, at(1));
    await dovecot.deliver(
      'primary',
      await birch.writes(auction.id, offersCsv([300, '90.00'])),
      at(2),
    );
    await dovecot.deliver(
      'primary',
      await forger.sign(await ash.unsigned(auction.id, offersCsv([300, '1.00']))),
      at(3),
    );
    await dovecot.deliver(
      'primary',
      await birch.writes(auction.id, offersCsv([200, '100.00'])),
      at(4),
    );
    await Promise.all([
      readMail(),
      market.trader.at(second.url).does('POST', '/v1/fallback/mail-checks'),
    ]);
    await dovecot.deliver('alternative', fromAsh, at(5));
    await readMail();
    expect(await messages()).toEqual([
      `${at(1)} ASH accepted`,
      `${at(2)} BIRCH accepted`,
      `${at(3)} ASH held not-authenticated`,
      `${at(4)} BIRCH accepted`,
      `${at(5)} ASH duplicate`,
    ]);
    expect(await market.ash.get(`${auction.path}/bids`)).toMatchObject({
      version: 1,
      bids: [{ price: '100.00' }],
    });
  });

  it('takes nothing twice when UIDVALIDITY changes, and leaves the mail unread', async () => {
    const [before, known] = [await dovecot.read('primary'), await messages()];
    await dovecot.stop();
    dovecot.renumber('primary');
    await dovecot.start();
    await eventually(async () => expect((await readMail()).warnings).toEqual([]));
    const after = await dovecot.read('primary');
    expect(after.uidValidity).not.toBe(before.uidValidity);
    expect(await messages()).toEqual(known);
    expect(after.messages.filter(({ flags }) => flags.has('\\Seen'))).toEqual([]);
  });

  it('refuses to clear in an outage, and afterwards counts what came in time', async () => {
    // Nobody can read these two until after the deadline. The late one is dated in time.
    const imap = { ...dovecot.settingsOf('primary'), folder: 'Missing' };
    const smtp = { ...(await market.admin.get('/v1/sandbox/mail-server')), tls: 'none' };
    const setFolder = (folder: string) =>
      market.admin.does('PUT', '/v1/mailboxes/primary', {
        address: OPERATOR,
        smtp,
        imap: { ...imap, folder },
      });
    await setFolder('Missing');
    await Promise.all([
      readMail(),
      market.trader.at(second.url).does('POST', '/v1/fallback/mail-checks'),
    ]);
    await market.advanceTo(at(23));
    await dovecot.deliver(
      'primary',
      await cedar.writes(auction.id, offersCsv([50, '95.00'])),
      at(19),
    );
    const late = { text: offersCsv([300, '2.00']), date: new Date(at(10)) };
    await dovecot.deliver('primary', await birch.writes(auction.id, late), at(21));
    await dovecot.stop();
    await setFolder('INBOX');

    expect(await refusalOf(market.trader.send('POST', `${auction.path}/clear`))).toEqual([
      '409 mailbox-unread',
    ]);
    expect((await market.trader.get('/v1/fallback')).warnings).toHaveLength(2);
    expect(await market.trader.list(`${auction.path}/clearings`)).toEqual([]);

    await market.trader.does('POST', `${auction.path}/mail-outage`, { reason: 'The gate is near' });
    expect((await market.trader.does('POST', `${auction.path}/clear`)).lots[0].totalBidMw).toBe(
      400,
    );
    await dovecot.start();
    expect(await refusalOf(market.trader.send('POST', `${auction.path}/close`))).toEqual([
      '409 clearing-needed',
    ]);

    const { lots, trades } = await market.trader.does('POST', `${auction.path}/clear`);
    // 50 at 95, and 250 at 100 that the draw shares between two offers of 200.
    expect(lots[0]).toMatchObject({ totalBidMw: 450, clearedMw: 300, vwaPrice: '99.17' });
    expect(trades.map(({ volumeMw }) => volumeMw)).toEqual([50, 200, 50]);
    expect((await messages()).slice(5)).toEqual([
      `${at(19)} CEDAR accepted`,
      `${at(21)} BIRCH refused deadline-passed`,
    ]);
  });

  it('forms trades on a reply and on a call, and voids the rest', async () => {
    const { trader, admin } = market;
    await trader.does('POST', `${auction.path}/close`);
    await mailTo(admin, ash.address, 'please confirm');
    expect(await trader.list(`/v1/trades?auction=${auction.id}`)).toEqual([]);

    await market.advanceTo(at(26));
    await dovecot.deliver('alternative', await ash.writes(auction.id, 'Confirmed'), at(25));
    await trader.does('POST', `${auction.path}/confirmations`, {
      participant: 'BIRCH',
      call: callAt(at(26)),
    });
    await trader.does('POST', `${auction.path}/voidings`, {
      participant: 'CEDAR',
      reason: 'No answer',
    });
    const trades = await trader.list(`/v1/trades?auction=${auction.id}`);
    expect(trades.map(({ participant }) => participant).sort()).toEqual(['ASH', 'BIRCH']);

    await mailTo(admin, ash.address, 'trades scheduled');
    expect(await subjectsTo(ash)).toEqual([
      'requirement',
      'bids accepted',
      'results, please confirm',
      'trades scheduled',
    ]);
    expect(await subjectsTo(forger)).toEqual([]);
    for (const { output } of [market.server, second])
      expect(output.stderr).not.toContain('"level":"error"');
  });

  it('gives the same result offline, on the same messages and seed', async () => {
    const folder = temporaryFolder();
    const [list, lots, saved, desk] = ['list.json', 'lots.csv', 'saved', 'auction'].map((name) =>
      join(folder, name),
    );
    writeFileSync(list, await market.trader.download('/v1/fallback/participant-list'));
    writeFileSync(
      lots,
      'Lot,Direction,Volume (MW),Unit,Start,End,Default Price\n1,Buy,300,IFA1/BN,14/01/2040 17:00,14/01/2040 18:00,75\n',
    );
    for (const name of Object.keys(ADDRESSES)) {
      mkdirSync(join(saved, name), { recursive: true });
      for (const { uid, source } of (await dovecot.read(name)).messages) {
        writeFileSync(join(saved, name, `${100 - uid}.eml`), source);
      }
    }
    const evidence = await market.trader.get(`${auction.path}/evidence`);
    await Promise.all([market.server.stop(), second.stop(), dovecot.stop()]);

    const same = ['--id', auction.id, '--seed', evidence.case.seed, '--at', auction.openedAt];
    expect(
      tieline(['fallback', 'open', desk, '--lots', lots, '--participants', list, ...same]).status,
    ).toBe(0);
    const cleared = tieline(['fallback', 'clear', desk, '--mail', saved, '--at', at(23)]);
    const statuses = [...cleared.stdout.matchAll(/^ +\d+ {2}[\d:]+ {2}(\w+)/gm)].map(
      ([, status]) => status,
    );
    expect(statuses.slice(0, 7)).toEqual([
      'accepted',
      'accepted',
      'held',
      'accepted',
      'duplicate',
      'accepted',
      'refused',
    ]);
    expect(JSON.parse(readFileSync(join(desk, 'evidence.json'), 'utf8'))).toEqual(evidence);
    expect(tieline(['verify', join(desk, 'evidence.json')]).status).toBe(0);
  });
});
