import { io } from 'socket.io-client';
import type { Connection } from './connection';
import { Refused } from './errors';
import { backOffMs } from './retries';
import type { Schemas } from './schemas';

export type Notice = Omit<Schemas['Event'], 'data'> & {
  data: { auction?: string; [name: string]: unknown };
};

export interface FollowOptions {
  /** The `seq` of the last notice that you have dealt with. By default, notices start from now. */
  after?: number;
  /** Called on the first connection, and on each one after it. */
  onConnect?: () => void;
}

export interface Subscription {
  /** Where a reconnection resumes. Keep it to resume after a restart of your own. */
  readonly after: number;
  /** Resolves on `close`, and rejects with `Refused` if the platform no longer takes the key. */
  readonly ended: Promise<void>;
  close(): void;
}

type Rejection = Pick<Schemas['Problem'], 'code' | 'detail'>;

const PASSING: readonly string[] = ['too-fast', 'database-unavailable', 'internal-error'];

export async function follow(
  connection: Connection,
  listener: (notice: Notice) => void,
  options: FollowOptions,
): Promise<Subscription> {
  // Without a number to start from, a break before the first notice would lose what fell in it.
  let after =
    options.after ??
    (await connection.send<Schemas['LatestEvent']>('GET', '/v1/events/latest')).seq;
  const { origin, pathname } = new URL(`${connection.url}/socket.io`);
  const socket = io(origin, {
    path: pathname,
    transports: ['websocket'],
    forceNew: true,
    reconnection: false,
    auth: (give) => {
      const auth = { apiKey: connection.apiKey, after };
      give(connection.signer?.signMessage('connect', auth) ?? auth);
    },
  });

  const ending = new AbortController();
  const close = (): void => ending.abort();
  let [failures, timer]: [number, NodeJS.Timeout?] = [0];
  // Socket.IO's own reconnection gives up when the server refuses or disconnects a socket.
  const reconnect = (): void => {
    clearTimeout(timer);
    if (!ending.signal.aborted) timer = setTimeout(() => socket.connect(), backOffMs(failures++));
  };
  socket.on('connect', () => {
    failures = 0;
    options.onConnect?.();
  });
  socket.on('event', (notice: Notice) => {
    after = notice.seq;
    listener(notice);
  });
  socket.on('disconnect', reconnect);
  socket.on('connect_error', ({ data }: Error & { data?: Rejection }) => {
    if (!data || PASSING.includes(data.code)) reconnect();
    else ending.abort(new Refused(data));
  });

  const ended = new Promise<void>((resolve, reject) => {
    ending.signal.addEventListener('abort', () => {
      clearTimeout(timer);
      socket.close();
      connection.closed.removeEventListener('abort', close);
      if (ending.signal.reason instanceof Refused) reject(ending.signal.reason);
      else resolve();
    });
  });
  connection.closed.addEventListener('abort', close);
  if (connection.closed.aborted) close();
  return {
    get after() {
      return after;
    },
    ended,
    close,
  };
}
