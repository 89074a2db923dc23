import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compactVerify, createLocalJWKSet } from 'jose';
import { ROOT, startTieline, temporaryFolder, tieline } from '../harness/cli';
import { query } from '../harness/database';
import { Browser } from '../harness/people';
import { FIRST_RELEASE, KNOWN, restoreFirstRelease, tablesIn, textOf } from '../harness/releases';
import { totpCode } from '../harness/totp';
import { User } from '../harness/user';

const [KEY, NEW_KEY] = ['a', 'b'].map((letter) => letter.repeat(32));

/** They are stored encrypted now. The tests below use them instead of comparing them. */
const SECRET_COLUMNS = {
  'platform.signing_keys': ['private_key_pem'],
  'platform.users': ['totp_secret'],
  'platform.webhooks': ['secret'],
  'platform.mailboxes': ['smtp'],
  'settlement.feeds': ['token'],
  'acp.ecvn_authorisations': ['authorisation_key'],
  'acp.contract_notifications': ['content'],
};

let env: Record<string, string>;
let upgraded: string;
const released = tablesIn(FIRST_RELEASE);

beforeAll(async () => {
  const DATABASE_URL = await restoreFirstRelease({ TIELINE_SECRET_KEY: KEY });
  env = { DATABASE_URL, TIELINE_SECRET_KEY: KEY };
  upgraded = join(temporaryFolder(), 'upgraded.gz');
  expect(tieline(['backup', upgraded], { env }).status).toBe(0);
});

it('has not edited a released migration', () => {
  const digestOf = (name) =>
    createHash('sha256')
      .update(readFileSync(join(ROOT, 'migrations', name)))
      .digest('hex');
  const digests = Object.keys(KNOWN.migrations).map((name) => [name, digestOf(name)]);
  expect(Object.fromEntries(digests)).toEqual(KNOWN.migrations);
});

it('keeps every value of every row of the first release', () => {
  const now = tablesIn(upgraded);
  expect(released['settlement.invoices']).toHaveLength(32);
  for (const [table, rows] of Object.entries(released)) {
    const columns = Object.keys(rows[0] ?? {}).filter(
      (name) => !SECRET_COLUMNS[table]?.includes(name),
    );
    const texts = (some) => new Set(some.map((row) => columns.map((name) => row[name]).join('\t')));
    const kept = texts(now[table]);
    const lost = [...texts(rows)].filter((row) => !kept.has(row));
    expect([table, now[table].length, lost]).toEqual([table, rows.length, []]);
  }
});

it('leaves none of its secrets in the clear', () => {
  const ecvnKeys = released['acp.ecvn_authorisations'].map((row) => `|${row.authorisation_key}|`);
  const secrets = [...KNOWN.secrets.slice(0, -1), ...ecvnKeys];
  const foundIn = (backup) => {
    const text = textOf(backup);
    return secrets.filter((secret) => text.includes(secret));
  };
  expect(foundIn(FIRST_RELEASE)).toEqual(secrets);
  expect(foundIn(upgraded)).toEqual([]);
});

it('has the database refuse a secret in the clear', async () => {
  const update = query(env.DATABASE_URL, "UPDATE settlement.feeds SET token = 'plain'");
  await expect(update).rejects.toThrow('encrypted');
});

it('refuses to start with another key, or with none', () => {
  const start = (keys) => tieline(['serve', '--port', '0'], { env: { ...env, ...keys } });
  expect(start({ TIELINE_SECRET_KEY: NEW_KEY })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('encrypted with another key'),
  });
  expect(start({ TIELINE_SECRET_KEY: '', XDG_CONFIG_HOME: temporaryFolder() })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('give it in TIELINE_SECRET_KEY'),
  });
});

it('serves it under a new secret key: old keys, passwords, receipts, replies and files all hold', async () => {
  const keys = { TIELINE_SECRET_KEY: NEW_KEY, TIELINE_FORMER_SECRET_KEY: KEY };
  const { url, output, stop } = await startTieline(['serve'], { ...env, ...keys });
  const [admin, trader, participant] = ['admin', 'trader', 'participant'].map(
    (role) => new User(url, KNOWN.keys[role]),
  );

  const { email, password, totpSecret } = KNOWN.person;
  const code = totpCode(totpSecret, Math.floor(Date.now() / 30_000) + 1);
  const { user } = await new Browser(url).does('POST', '/v1/session', { email, password, code });
  expect(user).toMatchObject({ email, role: 'analyst' });

  const jwks = createLocalJWKSet(await admin.get('/.well-known/jwks.json'));
  await compactVerify(KNOWN.acknowledgement.receipt, jwks);
  const path = `/v1/auctions/${KNOWN.auction}/bids`;
  expect(await participant.does('PUT', path, { bids: KNOWN.bids }, KNOWN.idempotencyKey)).toEqual(
    KNOWN.acknowledgement,
  );

  const [file] = released['acp.contract_notifications'];
  const content = await trader.download(`/v1/contract-notifications/${file.position}/file`);
  expect(content.toString()).toBe(file.content.replaceAll('\\n', '\n'));
  expect((await admin.list('/v1/mailboxes'))[1].smtp).toMatchObject({
    user: 'trading',
    hasPassword: true,
  });

  const { paths } = await admin.get('/openapi.json');
  const lists = Object.keys(paths).filter((each) => paths[each].get && !each.includes('{'));
  expect(lists.length).toBeGreaterThan(50);
  for (const list of lists) {
    expect([list, (await admin.send('GET', list)).status < 500]).toEqual([list, true]);
  }
  await stop();
  expect(output.stderr).not.toContain('"level":"error"');
  expect(tieline(['audit'], { env })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Verified'),
  });
});
