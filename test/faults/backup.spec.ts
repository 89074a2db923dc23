import { execFile } from 'node:child_process';
import { existsSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { compactVerify, createLocalJWKSet } from 'jose';
import { BIN, startTieline, temporaryFolder, tieline } from '../harness/cli';
import { createDatabase, query } from '../harness/database';
import { ADMIN_KEY, Market, offer } from '../harness/market';
import { tablesIn, textOf } from '../harness/releases';
import { HTTP, User } from '../harness/user';

const folder = temporaryFolder();
const [data, backup] = [join(folder, 'market'), join(folder, 'market.backup.gz')];
const NAME = 'Tab\t, back\\slash, \\. and \u2028 (invented)';

class EmbeddedMarket extends Market {
  override startInstance() {
    return startTieline(['serve', '--sandbox', '--data', data], {
      TIELINE_ADMIN_KEY: ADMIN_KEY,
      TIELINE_RATE_LIMIT: '0',
    });
  }
}
const market = new EmbeddedMarket();
let auction;
let before;
const acknowledged = [];

/** Backs the embedded database up while it takes bids. */
beforeAll(async () => {
  await market.start();
  await market.addParticipant('ODD', { name: NAME });
  await market.run({}, [market.ash, [offer(100, '80.00')]]);
  auction = await market.open();
  before = await HTTP.submit(market.ash, auction.id, [offer(1, '80.00')]);
  let isDone = false;
  const env = { ...process.env, DATABASE_URL: '' };
  const backingUp = promisify(execFile)(process.execPath, [BIN, 'backup', backup, '--data', data], {
    env,
  });
  const ended = backingUp.finally(() => (isDone = true));
  while (!isDone) {
    acknowledged.push(
      await HTTP.submit(market.ash, auction.id, [offer(1 + (acknowledged.length % 99), '80.00')]),
    );
  }
  await ended;
  await market.server.stop();
});

it('restores one moment of it into a new folder, which passes the audit and trades on', async () => {
  const restored = join(folder, 'restored');
  expect(statSync(backup).mode & 0o077).toBe(0);
  expect(tieline(['restore', backup, '--data', restored]).status).toBe(0);
  expect(tieline(['audit', '--data', restored])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Closed trade auctions: 1\nTrades: 1\n'),
  });

  const { url, stop } = await startTieline(['serve', '--data', restored]);
  const ash = market.ash.at(url);
  const { version, bids } = await ash.get(`${auction.path}/bids`);
  expect(bids).toEqual([before, ...acknowledged].find((each) => each.version === version).bids);
  expect((await HTTP.submit(ash, auction.id, [])).version).toBe(version + 1);
  expect((await market.admin.at(url).get('/v1/participants/ODD')).name).toBe(NAME);
  // Its numbering goes on from where it was.
  await market.admin.at(url).does('POST', '/v1/api-keys', { name: 'Later', role: 'auditor' });
  await stop();
});

it('gives another PostgreSQL the same rows, and never overwrites a database or a file', async () => {
  const env = {
    DATABASE_URL: await createDatabase(),
    TIELINE_SECRET_KEY_FILE: join(data, 'secret-key'),
  };
  expect(tieline(['restore', '-'], { env, input: readFileSync(backup) }).status).toBe(0);
  const again = join(folder, 'again.gz');
  expect(tieline(['backup', again], { env }).status).toBe(0);
  expect(tablesIn(again)).toEqual(tablesIn(backup));

  expect(tieline(['restore', backup], { env })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('holds an installation'),
  });
  expect(tieline(['backup', again], { env })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('exists already'),
  });
});

it("refuses a damaged backup, or a later release's, and leaves the database empty", async () => {
  const DATABASE_URL = await createDatabase();
  const env = { DATABASE_URL, TIELINE_SECRET_KEY_FILE: join(data, 'secret-key') };
  const bytes = readFileSync(backup);
  const wrongSum = Buffer.from(bytes).fill(0, bytes.length - 8, bytes.length - 4);
  const later = gzipSync(
    textOf(backup).replace('"migrations":[', '"migrations":["Later9999999999999",'),
  );
  for (const [input, cause] of [
    [bytes.subarray(0, bytes.length - 500), 'cannot be read'],
    [wrongSum, 'cannot be read'],
    [later, 'A later Tieline made this backup'],
  ] as const) {
    expect(tieline(['restore', '-'], { env, input })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(cause),
    });
  }
  expect(
    await query(DATABASE_URL, "SELECT FROM pg_tables WHERE schemaname !~ '^(pg_|information)'"),
  ).toEqual([]);
});

it('makes no database where there was none to back up', () => {
  const nowhere = join(folder, 'nowhere');
  expect(tieline(['backup', join(folder, 'none.gz'), '--data', nowhere])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('There is no database'),
  });
  expect(existsSync(nowhere)).toBe(false);
});

it('holds no key to its secrets, and without one restores only when told to forget them', async () => {
  const keyFile = join(data, 'secret-key');
  expect(textOf(backup)).not.toContain(readFileSync(keyFile, 'utf8').trim());
  renameSync(keyFile, `${keyFile}-lost`);
  const env = { DATABASE_URL: await createDatabase(), XDG_CONFIG_HOME: temporaryFolder() };
  expect(tieline(['restore', backup], { env })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--forget-secrets'),
  });
  expect(tieline(['restore', backup, '--forget-secrets'], { env }).status).toBe(0);

  const { url, stop } = await startTieline(['serve'], env);
  const jwks = await new User(url).get('/.well-known/jwks.json');
  const after = await HTTP.submit(market.ash.at(url), auction.id, []);
  const keyOf = async ({ receipt }) =>
    (await compactVerify(receipt, createLocalJWKSet(jwks))).protectedHeader.kid;
  expect([await keyOf(after), await keyOf(before)]).toEqual(jwks.keys.map(({ kid }) => kid));
  await stop();
});
