import { io } from 'socket.io-client';
import type { AnnouncedLot, Notice } from '#domain';
import { log } from '#platform';
import type { Api } from './api';
import { robotBids, type MarketSettings } from './robot-bids';

interface Auction {
  id: string;
  status: string;
  lots: AnnouncedLot[];
}

/** Bids in an auction, if it is open, as the key's participant. */
export async function placeBids(api: Api, id: string): Promise<void> {
  const { status, lots } = await api.send<Auction>('GET', `/v1/auctions/${id}`);
  if (status !== 'open') return;
  const { participant: code } = await api.send<{ participant: string }>('GET', '/v1/me');
  const [{ interconnectors }, settings] = await Promise.all([
    api.send<{ interconnectors: string[] }>('GET', `/v1/participants/${code}`),
    api.send<MarketSettings>('GET', '/v1/settings'),
  ]);
  const bids = robotBids({ code, interconnectors }, lots, settings);
  await api.send('PUT', `/v1/auctions/${id}/bids`, { bids });
}

/** Answers every auction that opens or changes, until the function that it gives is called. */
export function startRobot(api: Api): () => Promise<void> {
  let work = Promise.resolve();
  const queue = (task: () => Promise<void>): void => {
    work = work.then(task).catch((error: unknown) => {
      log(`A robot did not bid: ${(error as Error).message}`);
    });
  };

  const socket = io(api.url, { transports: ['websocket'], auth: { apiKey: api.key } });
  socket.on('connect', () =>
    queue(async () => {
      for (const { id } of await api.list<Auction>('/v1/auctions?status=open')) {
        await placeBids(api, id);
      }
    }),
  );
  socket.on('event', ({ type, data }: Notice) => {
    if (type === 'auction.opened' || type === 'auction.changed') {
      queue(() => placeBids(api, data.auction));
    }
  });
  return () => {
    socket.close();
    return work;
  };
}
