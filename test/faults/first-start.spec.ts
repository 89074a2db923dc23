import { startTieline } from '../harness/cli';
import { createDatabase, query } from '../harness/database';
import { refusalOf, User } from '../harness/user';

let DATABASE_URL: string;
let server: Awaited<ReturnType<typeof startTieline>>;

beforeAll(async () => {
  DATABASE_URL = await createDatabase();
  server = await startTieline(['serve'], { DATABASE_URL });
});

it('starts a real market with no account, password or key', async () => {
  const sql = 'SELECT id FROM platform.users UNION ALL SELECT id FROM platform.api_keys';
  expect(await query(DATABASE_URL, sql)).toEqual([]);
});

it('takes no OpenID provider without TLS in a real market', async () => {
  const [, code] = /first-administrator#(\w{48})\b/.exec(server.output.stdout);
  const { key } = await new User(server.url).does('POST', '/v1/sign-ins', { code });
  const settings = { issuer: server.url, clientId: 'tieline', clientSecret: 'secret' };
  const saving = new User(server.url, key).send('PUT', '/v1/openid-settings', settings);
  expect(await refusalOf(saving)).toEqual(['422 invalid-values', 'issuer not-https']);
});
