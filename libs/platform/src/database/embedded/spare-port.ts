import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';

/**
 * Systems lend ports from 32768 up to whoever connects or asks for any. One below that is not taken
 * by chance before its server has started, or while it restarts.
 */
const LOWEST = 20_000;
const LENT_FROM = 32_768;

/** A port of 127.0.0.1 that nothing was listening on a moment ago. */
export async function sparePort(): Promise<number> {
  for (;;) {
    const port = randomInt(LOWEST, LENT_FROM);
    const server = createServer().listen(port, '127.0.0.1');
    try {
      await once(server, 'listening');
      await once(server.close(), 'close');
      return port;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    }
  }
}
