import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { simpleParser } from 'mailparser';
import { sha256 } from '#domain';
import { temporaryFolder, tieline } from '../harness/cli';
import { Company, offersCsv, received } from '../harness/fallback';
import { minutesAfter, useMarket } from '../harness/market';
import { refusalOf } from '../harness/user';

process.env.TIELINE_DKIM_DNS = 'off';
jest.setTimeout(180_000);

const market = useMarket();
const [ash, birch, cedar, damson] = ['ASH', 'BIRCH', 'CEDAR', 'DAMSON'].map(
  (code) => new Company(code),
);
const home = temporaryFolder();
const desk = join(home, 'auction');
const ID = '2040_01_14-11_04_F';
const CALL = ['--with', 'Their trader', '--recording', 'REC-1'];
const at = (minutes: number) => minutesAfter('2040-01-14T11:04:00Z', minutes);
const json = (name: string) => JSON.parse(readFileSync(join(desk, name), 'utf8'));
const outbox = () => readdirSync(join(desk, 'outbox')).sort();
const draft = (name: string) =>
  simpleParser(
    readFileSync(
      join(
        desk,
        'outbox',
        outbox().findLast((file) => file.includes(name)),
      ),
    ),
  );
const run = (step: string, minutes: number, ...args: string[]) =>
  tieline(['fallback', step, desk, '--at', at(minutes), ...args]);

function does(...args: Parameters<typeof run>) {
  const { status, stdout, stderr } = run(...args);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

function file(name: string, content: string | Buffer) {
  writeFileSync(join(home, name), content);
  return join(home, name);
}

async function save(minutes: number, mail: Promise<Buffer>) {
  file(`auction/inbox/${minutes}.eml`, received(await mail, at(minutes)));
}

describe('an auction with no server and no database', () => {
  it('opens with a seed whose hash is in the email, and keeps the reserve out of it', async () => {
    await market.addParticipant('DAMSON');
    for (const { code, details } of [ash, birch, cedar, damson]) {
      await market.admin.does('PATCH', `/v1/participants/${code}`, details);
    }
    const list = file('list.json', await market.trader.download('/v1/fallback/participant-list'));
    const lots = file(
      'lots.csv',
      'Lot,Direction,Volume (MW),Unit,Start,End,Default Price,Reserve Price\n1,Buy,300,BN,14/01/2040 17:00,14/01/2040 18:00,75,987.65\n',
    );
    const files = ['--lots', lots, '--participants', list];
    expect(run('open', 0, ...files, '--deadline', '11:10')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--short-window-reason'),
    });
    does('open', 0, ...files);
    const { seed } = json('auction.json');
    expect([run('open', 1, ...files).status, json('auction.json').seed]).toEqual([1, seed]);

    const { text, bcc, subject, attachments } = await draft('requirement');
    expect([subject, attachments.length]).toEqual([`Auction ${ID}: requirement`, 2]);
    expect(bcc.text).toBe([ash, birch, cedar, damson].map(({ address }) => address).join(', '));
    expect([sha256(seed), seed, '987.65'].map((secret) => text.includes(secret))).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('reads each message once, and takes held mail and phone bids after a call', async () => {
    await save(1, ash.writes(ID, offersCsv([100, '10.00'])));
    await save(2, birch.unsigned(ID, offersCsv([100, '20.00'])));
    await save(3, damson.writes(ID, offersCsv([50, '35.00'])));
    const listing = does('read', 4);
    expect(listing).toMatch(/2 {2}11:06:00 {2}held/);
    expect(listing).not.toContain('10.00');
    does('accept', 5, '--message', '2', ...CALL);
    const bids = file('cedar.csv', offersCsv([50, '30.00'], [100, '40.00']));
    expect(does('phone', 6, '--participant', 'CEDAR', '--bids', bids, ...CALL)).toContain(
      '2. Offer 100 MW',
    );
    expect(outbox().slice(1)).toEqual([
      '002-reply-ASH.eml',
      '003-reply-DAMSON.eml',
      '004-reply-BIRCH.eml',
      '005-phone-CEDAR.eml',
    ]);
  });

  it('clears only after the deadline, and not past a file that it cannot read', async () => {
    expect(run('clear', 19).stderr).toContain('open until 14/01/2040 11:24 GMT');
    file('auction/inbox/20.eml', await ash.writes(ID, 'Saved without its Received header'));
    expect(run('clear', 21)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('20.eml'),
    });
    await save(20, ash.writes(ID, offersCsv([300, '1.00'])));
    const tooMuch = file('terms.json', JSON.stringify({ lots: [{ number: 1, volumeMw: 376 }] }));
    expect(run('clear', 21, '--terms', tooMuch).stderr).toContain('at most 375 MW');
    does('clear', 21);
    // (100 x 10 + 100 x 20 + 50 x 30 + 50 x 35) / 300
    expect(json('result.json').lots).toMatchObject([{ clearedMw: 300, vwaPrice: '20.83' }]);
    expect((await draft('reply-ASH')).subject).toContain('NOT accepted');
  });

  it('closes, and records confirmations', async () => {
    does('close', 22);
    expect((await draft('results-BIRCH')).text).toContain(`${ID}-1-2: you sell 100 MW on BN`);
    await save(23, ash.writes(ID, 'Confirmed'));
    does('confirm', 24, '--participant', 'BIRCH', ...CALL);
    does('void', 25, '--participant', 'CEDAR', '--reason', 'Declined by phone');
    expect(json('import.json').decisions.map(({ by }) => by)).toEqual([
      'phone',
      'email',
      'voiding',
    ]);
  });

  it('loads no server code', () => {
    const spy = file(
      'spy.cjs',
      `process.on('exit', () => console.error(Object.keys(require.cache).join()))`,
    );
    const { status, stderr } = tieline(['fallback', 'remind', desk, '--at', at(26)], {
      env: { NODE_OPTIONS: `-r ${spy}` },
    });
    expect([status, outbox().at(-1)]).toEqual([0, expect.stringContaining('reminder-DAMSON')]);
    expect(stderr).toContain('node_modules/commander');
    expect(stderr).not.toMatch(
      /node_modules\/(@nestjs|typeorm|pg|fastify|socket\.io)|dist\/apps\/(acp|settlement)/,
    );
  });

  it('is imported once, only as it was cleared, and goes on to settlement', async () => {
    const { trader, admin } = market;
    const send = (record: object) => trader.upload('/v1/fallback/imports', JSON.stringify(record));
    const record = json('import.json');
    await market.advanceTo(at(30));
    await admin.upload('/v1/sandbox/mail', await damson.writes(ID, 'Confirmed')).expect(201);
    await trader.does('POST', '/v1/fallback/mail-checks');
    await market.open();

    const length = await market.journalLength();
    expect(await refusalOf(send({ ...record, seed: 'f'.repeat(64) }))).toEqual([
      '422 file-refused',
      'seed seed-differs',
    ]);
    expect(await refusalOf(send({ ...record, sets: record.sets.slice(1) }))).toContain(
      'result result-differs',
    );
    expect(await refusalOf(send(json('auction.json')))).toEqual(['422 file-refused']);
    expect(await market.journalLength()).toBe(length);

    expect((await send(record).expect(201)).body).toMatchObject({
      id: ID,
      status: 'closed',
      fallback: { offline: true },
    });
    for (const again of [record, { ...record, id: '2040_01_14-11_05_F' }]) {
      expect(await refusalOf(send(again))).toEqual(['409 already-exists']);
    }
    const trades = await trader.list(`/v1/trades?auction=${ID}`);
    expect(trades.map(({ participant }) => participant)).toEqual(['BIRCH', 'ASH', 'DAMSON']);
    expect(await trader.get(`/v1/auctions/${ID}/evidence`)).toEqual(json('evidence.json'));
    const { lots } = await market.nobody.get(`/v1/public/auctions/${ID}`);
    expect(lots).toMatchObject([{ clearedMw: 250, vwaPrice: '19.00' }]);
    const [kept] = await trader.list(`/v1/fallback/messages?auction=${ID}&participant=BIRCH`);
    expect(await trader.download(`/v1/fallback/messages/${kept.id}/original`)).toEqual(
      readFileSync(join(desk, 'inbox/2.eml')),
    );
    expect(await market.analyst.get('/v1/settlement/trade-statements/2040-01/BIRCH')).toMatchObject(
      { lines: [{ trade: `${ID}-1-2` }] },
    );
  });
});
