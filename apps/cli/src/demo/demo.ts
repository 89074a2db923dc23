import { join } from 'node:path';
import type { Month } from '#domain';
import { configureLog } from '#platform';
import { CommandError } from '../exit';
import { logSetting } from '../serving/environment';
import { runServer } from '../serving/run-server';
import { ApiError } from './api';
import { LINK } from './capacity/invented-link';
import { startCapacityRobot } from './capacity/robot';
import { assembleCast, type Cast } from './cast';
import { HISTORY_MS, liveHistory } from './history';
import { KeyRing } from './key-ring';
import { startRobot } from './robot';

export interface DemoOptions {
  data: string;
  port: number;
}

function welcome(url: string, { roles }: Cast, keysFile: string, month: Month): string {
  const keys = Object.entries(roles).map(([role, { key }]) => `  ${role.padEnd(12)} ${key}`);
  return `
Every company, bid, limit and price in this demo is invented. Robots answer any auction that you open.

Open the console and choose whom to be, or sign in with the header X-API-Key:
${keys.join('\n')}

  The console         ${url}/
  Keys for a shell    source ${keysFile}
  The API             ${url}/docs
  Public results      ${url}/v1/public/auctions.csv
  A past month        ${url}/v1/settlement/trade-statements/${month}
  Its invoices        ${url}/v1/settlement/invoices
  A year of capacity  ${url}/v1/capacity/public/auctions.csv
  Its capped month    ${url}/v1/settlement/capacity-months/${LINK}/${month}

Tieline is ready at ${url}
`;
}

/** Never uses DATABASE_URL, so that invented data cannot reach a real database. */
export async function demo({ data, port }: DemoOptions): Promise<void> {
  configureLog(logSetting({ level: 'warn', format: 'text' }));
  const sandbox = { clockOffsetMs: -HISTORY_MS, invented: true };
  await runServer({ data, port, host: '127.0.0.1', sandbox }, async (server, stopping) => {
    try {
      const ring = new KeyRing(join(data, 'keys.env'), server.url);
      const cast = await assembleCast(server, ring);
      const month = await liveHistory(cast);
      process.stdout.write(welcome(server.url, cast, ring.file, month));
      const robotStoppers = [
        ...cast.robots.map(startRobot),
        ...(await Promise.all(cast.robots.map(startCapacityRobot))),
      ];
      await stopping;
      await Promise.all(robotStoppers.map((stop) => stop()));
    } catch (error) {
      throw error instanceof ApiError ? new CommandError(error.message) : error;
    }
  });
}
