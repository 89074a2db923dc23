import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { EmbeddedPostgres } from '../../libs/platform/src/database/embedded/embedded-postgres';
import { sparePort } from '../../libs/platform/src/database/embedded/spare-port';
import { temporaryFolder } from '../harness/cli';
import { query } from '../harness/database';

const POSTGRES = process.env.TIELINE_POSTGRES_DIR || undefined;
const rival = createServer();
let taken: number;

beforeAll(async () => {
  await once(rival.listen(0, '127.0.0.1'), 'listening');
  taken = (rival.address() as AddressInfo).port;
});
afterAll(() => rival.close());

it('moves to another port when its own was taken before it could listen', async () => {
  const ports = [taken, taken];
  const choosePort = async () => ports.shift() ?? sparePort();
  const postgres = await EmbeddedPostgres.start(temporaryFolder(), POSTGRES, choosePort);
  try {
    expect(ports).toEqual([]);
    expect(await query(postgres.url, 'SHOW port')).toEqual([{ port: new URL(postgres.url).port }]);
  } finally {
    await postgres.stop();
  }
});

it('gives up with the cause when every port is taken', async () => {
  const start = EmbeddedPostgres.start(temporaryFolder(), POSTGRES, async () => taken);
  await expect(start).rejects.toThrow('Address already in use');
});

it('keeps below the ports that Linux lends to anyone, which begin at 32768', async () => {
  for (let draw = 0; draw < 50; draw += 1) expect(await sparePort()).toBeLessThan(32_768);
});
