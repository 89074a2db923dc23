import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv, promisify } from 'node:util';
import { ROOT, startTieline, temporaryFolder } from '../harness/cli';
import { createDatabase, query } from '../harness/database';
import { eventually } from '../harness/eventually';
import { lot } from '../harness/market';
import { User } from '../harness/user';
import { MIGRATIONS } from '#migrations';

/** Without what `npm run` says of this project, which another folder's npm would take for its own. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_prefix|allow_scripts))/.test(name),
  ),
);
// As a setting, it also reaches the npm that builds a git dependency.
env.npm_config_prefer_offline = 'true';

async function run(cwd: string, program: string, ...args: string[]) {
  return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 1 << 26 })).stdout.trim();
}

async function tarball() {
  const folder = temporaryFolder();
  return join(
    folder,
    await run(ROOT, 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', folder),
  );
}

/** A repository of the files as they are now, committed or not. */
async function gitUrl() {
  const folder = temporaryFolder();
  const git = (...args) =>
    run(folder, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@tieline.invalid', ...args);
  await git('init', '--quiet');
  await git(`--work-tree=${ROOT}`, 'add', '--all');
  await git('commit', '--quiet', '--message=As it stands');
  return `git+file://${folder}`;
}

const CONSUMER = `
  import { clearTradeAuction, parseTradeAuctionCase } from 'tieline/clearing';
  import { TielineClient } from 'tieline/client';
  import { Decimal, formatMoney } from 'tieline/domain';
  import { standardInvoiceDates } from 'tieline/valuation';
  const given = parseTradeAuctionCase(JSON.parse(process.argv[2] ?? ''));
  const count: number = clearTradeAuction(given).trades.length;
  // @ts-expect-error The types are real ones, so a case is no number.
  const wrong: number = given;
  console.log(count, formatMoney(new Decimal('1.005')), typeof TielineClient, typeof standardInvoiceDates, typeof wrong);`;

// Inventing the demo's history is the slowest step, so the second install opens the first one's.
const data = join(temporaryFolder(), 'demo');

describe.each([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
])('installed in another folder from %s', (_, source) => {
  const folder = temporaryFolder();
  const bin = join(folder, 'node_modules/.bin/tieline');

  beforeAll(async () => {
    writeFileSync(join(folder, 'package.json'), '{"private": true}');
    await run(folder, 'npm', 'install', '--no-audit', '--no-fund', await source());
  }, 600_000);

  it('has a demo that serves the console and closes an auction', async () => {
    const { url, stop } = await startTieline(['demo', '--data', data], {}, [bin]);
    const keys = parseEnv(readFileSync(join(data, 'keys.env'), 'utf8')) as Record<string, string>;
    const [admin, trader] = [keys.ADMIN_KEY, keys.TRADER_KEY].map((key) => new User(url, key));
    const { text } = await admin.send('GET', '/').expect(200);
    await admin
      .send('GET', /src="(\/assets\/[^"]+)"/.exec(text)[1])
      .expect('content-type', /javascript/);

    const path = `/v1/auctions/${(await trader.does('POST', '/v1/auctions', { lots: [lot()] })).id}`;
    await eventually(async () => expect(await trader.list(`${path}/submissions`)).toHaveLength(3));
    await admin.does('POST', '/v1/sandbox/clock', { advanceSeconds: 3600 });
    expect((await trader.does('POST', `${path}/clear`)).trades.length).toBeGreaterThan(0);
    expect(await trader.does('POST', `${path}/close`)).toMatchObject({ status: 'closed' });
    expect(await stop()).toBe(0);
  }, 300_000);

  it('has a server that migrates', async () => {
    const DATABASE_URL = await createDatabase();
    const { stop } = await startTieline(['serve'], { DATABASE_URL }, [bin]);
    expect(await query(DATABASE_URL, 'SELECT FROM tieline_migrations')).toHaveLength(
      MIGRATIONS.length,
    );
    await stop();
  });

  if (source !== tarball) return;
  it('exports the client and the pure libraries, with their types', async () => {
    writeFileSync(join(folder, 'consumer.mts'), CONSUMER);
    const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
    await run(
      folder,
      join(ROOT, 'node_modules/.bin/tsc'),
      '--strict',
      '--module',
      'nodenext',
      ...types,
      'consumer.mts',
    );
    const worked = JSON.parse(
      readFileSync(join(ROOT, 'test/cases/trade-auction-merit-order.json'), 'utf8'),
    );
    const printed = await run(
      folder,
      process.execPath,
      'consumer.mjs',
      JSON.stringify(worked.case),
    );
    expect(printed).toBe(`${worked.result.trades.length} 1.01 function function object`);
  }, 120_000);
});
