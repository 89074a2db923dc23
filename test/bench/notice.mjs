// An opening notice to 1,000 sockets on two instances, timed from the trader's request.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { percentile, report } from './figures.mjs';
import { connectSocket } from './load.mjs';
import { openAuction, openMarket } from './market.mjs';
import { createDatabase, startProgram, startTieline, stopServers } from './processes.mjs';

const SOCKETS = 1000;
const [WARM_UPS, ROUNDS] = [10, 30];

async function p99Of(servers, keys, { announce, tidy }) {
  const sockets = [];
  for (let n = 0; n < SOCKETS; n += 1)
    sockets.push(await connectSocket(servers[n % 2].url, keys[n % keys.length]));
  const times = [];
  let [start, awaited, onAll, notice] = [];
  for (const socket of sockets) {
    socket.on('event', (event) => {
      if (event.type !== 'auction.opened') return;
      times.push(performance.now() - start);
      notice = event;
      if ((awaited -= 1) === 0) onAll();
    });
  }
  for (let round = 0; round < WARM_UPS + ROUNDS; round += 1) {
    await sleep(150);
    [start, awaited] = [performance.now(), SOCKETS];
    const [announced] = await Promise.all([
      announce(),
      new Promise((resolve) => (onAll = resolve)),
    ]);
    await tidy?.(announced);
  }
  for (const socket of sockets) socket.close();
  await stopServers();
  return { p99: percentile(times.slice(WARM_UPS * SOCKETS), 99), notice };
}

export default async function notice() {
  const databaseUrl = await createDatabase();
  const instances = [await startTieline(databaseUrl), await startTieline(databaseUrl)];
  const market = await openMarket(instances[0].url, 50);
  const tieline = await p99Of(
    instances,
    market.participants.map(({ key }) => key),
    {
      announce: () => openAuction(market),
      tidy: ({ id }) => market.trader('POST', `/auctions/${id}/cancel`, { reason: 'A benchmark' }),
    },
  );

  const program = [join(import.meta.dirname, 'bare-broadcast.mjs')];
  const broadcasters = [await startProgram(program), await startProgram(program)];
  const post = { method: 'POST', body: JSON.stringify(tieline.notice) };
  const bare = await p99Of(broadcasters, [undefined], {
    announce: () => Promise.all(broadcasters.map(({ url }) => fetch(url, post))),
  });
  report({
    work: 'An opening notice to 1,000 sockets, p99',
    figure: tieline.p99,
    unit: 'ms',
    beside: 'A bare broadcast',
    baseline: bare.p99,
    atMost: 3,
  });
}
