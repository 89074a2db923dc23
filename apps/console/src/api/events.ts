import { useEffect, useEffectEvent } from 'react';
import { io } from 'socket.io-client';
import { refresh } from './query-client';
import { get, signInRefusals } from './requests';
import { reachable, syncClock } from './server-clock';
import { Store, useStore } from './store';

export interface Notice {
  seq: number;
  type: string;
  at: string;
  data: Record<string, unknown>;
}

export type Connection = 'connecting' | 'live' | 'lost';

const REFRESH_PAUSE_MS = 300;
const RECONNECT_MS = 2000;

const socketState = new Store<Connection>('connecting');
const listeners = new Set<(notice: Notice) => void>();
const unread = new Set<string>();
let isRefreshing = false;

/** One round of reading at a time, so that a burst of events neither floods nor starves a page. */
async function refreshAfter(type: string): Promise<void> {
  // Reading bids is itself an event, which must not have them read again.
  if (type.endsWith('-viewed')) return;
  unread.add(type);
  if (isRefreshing) return;
  isRefreshing = true;
  while (unread.size > 0) {
    const types = [...unread];
    unread.clear();
    await refresh(types);
    await new Promise((resolve) => setTimeout(resolve, REFRESH_PAUSE_MS));
  }
  isRefreshing = false;
}

/** Follows the signed-in person's events, from where it left off, until it is told to stop. */
export function followEvents(): () => void {
  let after: number | undefined;
  let retry: number | undefined;
  const socket = io({
    transports: ['websocket'],
    reconnectionDelayMax: RECONNECT_MS,
    auth: (give) => give({ after, unfiltered: true }),
  });
  const onLost = () => {
    socketState.set('lost');
    if (socket.active) return;
    // The server turned it away. The session may have ended, or the database be absent.
    signInRefusals.set(signInRefusals.get() + 1);
    retry = window.setTimeout(() => socket.connect(), RECONNECT_MS);
  };
  socket.on('connect', () => {
    socketState.set('live');
    void refresh();
    // So that a drop before the first event also misses nothing.
    if (after === undefined)
      get('/v1/events/latest').then(
        ({ seq }) => (after ??= seq),
        () => null,
      );
  });
  socket.on('disconnect', onLost).on('connect_error', onLost);
  socket.on('event', (notice: Notice) => {
    after = notice.seq;
    if (notice.type === 'clock.advanced') void syncClock();
    for (const listener of listeners) listener(notice);
    void refreshAfter(notice.type);
  });
  return () => {
    clearTimeout(retry);
    socket.off().close();
    socketState.set('connecting');
  };
}

/** A socket takes most of a minute to notice a dead line. The clock's requests notice sooner. */
export function useConnection(): Connection {
  const socket = useStore(socketState);
  return useStore(reachable) === false ? 'lost' : socket;
}

export function useNotices(listener: (notice: Notice) => void): void {
  const onNotice = useEffectEvent(listener);
  useEffect(() => {
    const listen = (notice: Notice) => onNotice(notice);
    listeners.add(listen);
    return () => void listeners.delete(listen);
  }, []);
}
