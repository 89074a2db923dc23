import { createHash } from 'node:crypto';
import { LinkMonth, SETTLEMENT, useBackOffice } from '../harness/back-office';
import { tieline } from '../harness/cli';
import { refusalOf } from '../harness/user';

const { market } = useBackOffice();

const IMPORTS = `${SETTLEMENT}/imports`;
const pricesOf = (day, ...prices) =>
  'Zone,Start Time,End Time,Day-Ahead Price,Currency\n' +
  prices.map((price, n) => `FR,${day}T1${n}:00Z,${day}T1${n + 1}:00Z,${price},EUR\n`).join('');
const send = (content, query = '') => market.analyst.upload(`${IMPORTS}${query}`, content);
const store = async (content, query = '') => (await send(content, query).expect(201)).body;
const versionsOf = async (day, kind = 'day-ahead-prices') =>
  market.auditor.list(`${SETTLEMENT}/market-data/${kind}?start=${day}T00:00Z&end=${day}T23:00Z`);
const standingOn = async (day) =>
  (await versionsOf(day)).map(({ value, standing }) => `${value.price} ${standing}`);

it('shows a preview that stores nothing, and then keeps the file, its hash and its sender', async () => {
  const file = Buffer.from(`\uFEFF${pricesOf('2024-01-01', '10.1255', '-3')}`, 'utf16le');
  const sha256 = createHash('sha256').update(file).digest('hex');
  const before = await market.journalLength();
  const { body: preview } = await send(file, '/preview').expect(200);
  expect(preview).toMatchObject({ kind: 'day-ahead-prices', sha256, added: 2, repeats: null });
  expect([await market.journalLength(), await versionsOf('2024-01-01')]).toEqual([before, []]);

  const { id } = await store(file, `?name=${encodeURIComponent('prix "été"\r\n.csv')}`);
  expect(await market.auditor.get(`${IMPORTS}/${id}`)).toMatchObject({
    ...{ name: 'prix "été"\r\n.csv', sha256, sent: { by: 'Test analyst' }, subjects: ['FR'] },
    ...{ start: '2024-01-01T10:00:00Z', end: '2024-01-01T12:00:00Z' },
  });
  expect(await market.auditor.download(`${IMPORTS}/${id}/file`)).toEqual(file);
  const { rows } = JSON.parse(tieline(['read', '-'], { input: file }).stdout);
  expect((await versionsOf('2024-01-01')).map(({ value }) => value)).toEqual(rows);
});

it('keeps a revised value beside the old one, and the same file twice changes nothing', async () => {
  const day = '2024-01-02';
  const first = await store(pricesOf(day, '1', '2'));
  const second = await store(pricesOf(day, '1', '5', '6'));
  expect(second).toMatchObject({ unchanged: 1, revised: 1, added: 1 });
  expect(second.revisions).toMatchObject([
    { from: { price: '2.00' }, to: { price: '5.00' }, import: first.id },
  ]);
  const revised = ['1.00 false', '1.00 true', '2.00 false', '5.00 true', '6.00 true'];
  expect(await standingOn(day)).toEqual(revised);

  const before = await market.journalLength();
  const again = await Promise.all([1, 2].map(() => store(pricesOf(day, '1', '2'), '?zone=FR')));
  expect(again).toMatchObject(Array(2).fill({ id: first.id, repeated: true }));
  expect([await standingOn(day), await market.journalLength()]).toEqual([revised, before]);

  await market.analyst.does('POST', `${IMPORTS}/${second.id}/withdraw`, { reason: 'A draft' });
  expect(await standingOn(day)).toEqual(['1.00 true', '2.00 true']);
});

it('does not let an earlier upload of a limit undo a later one', async () => {
  const link = new LinkMonth(market, '2024-02');
  await link.limit(700, { uploadedAt: '2024-02-13T10:00:00Z' });
  expect(await link.limit(300, { uploadedAt: '2024-02-13T08:00:00Z' })).toMatchObject({
    outdated: 1,
    revised: 0,
  });
  expect(await versionsOf('2024-02-14', 'ntc-limits')).toMatchObject([
    { standing: true, value: { toGbMw: 700 } },
    { standing: false },
  ]);
});

it('compares versions of a limit only with other versions', async () => {
  const link = new LinkMonth(market, '2024-05');
  await link.limit(500);
  expect(await link.limit(900, { version: 2 })).toMatchObject({ revised: 1 });
  expect(await link.limit(100, { version: 1 })).toMatchObject({ outdated: 1 });
  expect((await versionsOf('2024-05-14', 'ntc-limits')).map(({ standing }) => standing)).toEqual([
    false,
    true,
    false,
  ]);
});

it("shows an owner its own link's data and declarations, and no other link's", async () => {
  for (const code of ['NEMO', 'BN'])
    await (await new LinkMonth(market, '2024-06', code).begin()).limit(1);
  const limits = 'market-data/ntc-limits?start=2024-06-01T00:00Z&end=2024-07-01T00:00Z';
  const seen = (path) => market.owner.list(`${SETTLEMENT}/${path}`);
  expect(await seen(limits)).toMatchObject([{ value: { interconnector: 'NEMO' } }]);
  expect(await seen(`${limits}&subject=BN`)).toEqual([]);
  expect(await seen('declarations?interconnector=BN')).toMatchObject([{ interconnector: 'NEMO' }]);
});

it('lets a later REMIT revision, in another file, move or withdraw an outage', async () => {
  const link = await new LinkMonth(market, '2024-03').begin();
  await link.limit(0);
  const revise = async (revisionNumber, changes = {}) => {
    const message = {
      ...{ dataset: 'REMIT', mrid: 'INVENTED-1', revisionNumber, assetId: 'I_IEG-NEMO1' },
      ...{ eventStatus: 'Active', cause: 'Cable fault', availableCapacity: 400 },
      ...{ eventStartTime: link.hour.start, eventEndTime: link.hour.end, ...changes },
    };
    await store(JSON.stringify({ data: [message] }));
    return (await link.run()).lines[0].picture.capabilityMw;
  };
  expect(await revise(2)).toBe(400);
  expect(await revise(1, { availableCapacity: 100 })).toBe(400);
  const april = { eventStartTime: '2024-04-10T00:00:00Z', eventEndTime: '2024-04-11T00:00:00Z' };
  expect(await revise(3, april)).toBe(1000);
  expect(await revise(4, { availableCapacity: 250 })).toBe(250);
  expect(await revise(4, { eventStatus: 'Dismissed' })).toBe(1000);
  expect(await revise(4, { availableCapacity: 260 })).toBe(1000);
});

it('stores nothing of a file that has a fault, and names each one', async () => {
  const before = await market.journalLength();
  const { status, body } = await send(pricesOf('2024-01-03', '1', 'soon', ''));
  expect([status, body.code]).toEqual([422, 'file-refused']);
  expect(body.errors.map(({ path }) => path.slice(0, 15))).toEqual([
    'row 3, column D',
    'row 4, column D',
  ]);
  expect((await refusalOf(send(pricesOf('2024-01-03', '1'), '?zone=NL')))[0]).toBe(
    '422 file-refused',
  );
  expect([await versionsOf('2024-01-03'), await market.journalLength()]).toEqual([[], before]);
});

it("points a file of trades' nominations to its own route", async () => {
  const header =
    'Participant,Interconnector,Direction,Start Time,End Time,Volume (MW),Made At,Measured At';
  const { body } = await send(
    `${header}\nASH,BN,to-gb,14/01/2024 17:00,14/01/2024 18:00,5,14/01/2024 10:00,gb\n`,
  );
  expect(body.detail).toContain('/v1/nominations/file');
});

it('says how to send a file, to whoever sends a form or nothing', async () => {
  const form = market.analyst.send('POST', IMPORTS).attach('file', Buffer.from('a,b'), 'a.csv');
  for (const { body } of [await form, await market.analyst.send('POST', IMPORTS)]) {
    expect(body).toMatchObject({ status: 400, detail: expect.stringContaining('--data-binary') });
  }
  expect(await refusalOf(send(Buffer.alloc(33 << 20)))).toEqual(['413 too-large']);
});

it('ties an idempotency key to the file and its options', async () => {
  const file = pricesOf('2024-01-04', '1');
  const attempt = (content, query) => market.analyst.upload(`${IMPORTS}${query}`, content, 'key');
  const { body } = await attempt(file, '?exchange=A');
  expect((await attempt(file, '?exchange=A')).body).toEqual(body);
  for (const other of [attempt(file, '?exchange=B'), attempt(`${file}\n`, '?exchange=A')]) {
    expect(await refusalOf(other)).toEqual(['409 idempotency-conflict']);
  }
});

it('serves a template of each kind that it reads back as that kind', async () => {
  const { body } = await market.owner.send('GET', `${SETTLEMENT}/templates/x.csv`).expect(404);
  const kinds = body.detail.match(/: (.*)\./)[1].split(', ');
  expect(kinds).toHaveLength(17);
  for (const kind of kinds) {
    const template = await market.owner.get(`${SETTLEMENT}/templates/${kind}.csv`);
    expect(await store(template)).toMatchObject({ kind, revised: 0, repeated: false });
  }
});
