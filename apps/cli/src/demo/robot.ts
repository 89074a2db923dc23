import type { Notice } from '#client';
import { log } from '#platform';
import type { Api } from './api';
import { robotBids, type MarketSettings } from './robot-bids';

/** Bids in an auction, if it is open, as the key's participant. */
export async function placeBids(api: Api, id: string): Promise<void> {
  const { status, lots } = await api.trades.auction(id);
  if (status !== 'open') return;
  const { participant: code } = await api.send<{ participant: string }>('GET', '/v1/me');
  const [{ interconnectors }, settings] = await Promise.all([
    api.send<{ interconnectors: string[] }>('GET', `/v1/participants/${code}`),
    api.send<MarketSettings>('GET', '/v1/settings'),
  ]);
  await api.trades.submit(id, robotBids({ code, interconnectors }, lots, settings));
}

/** Answers every auction that opens or changes, until the function that it gives is called. */
export function startRobot(api: Api): () => Promise<void> {
  let work = Promise.resolve();
  const queue = (task: () => Promise<void>): void => {
    work = work.then(task).catch((error: unknown) => {
      log(`A robot did not bid: ${(error as Error).message}`);
    });
  };
  const answer = ({ type, data: { auction } }: Notice): void => {
    if (auction && (type === 'auction.opened' || type === 'auction.changed')) {
      queue(() => placeBids(api, auction));
    }
  };

  let stopFollowing = (): void => undefined;
  queue(async () => {
    const subscription = await api.follow(answer);
    stopFollowing = () => subscription.close();
    subscription.ended.catch((error: unknown) => {
      log(`A robot has stopped: ${(error as Error).message}`);
    });
    for (const { id } of await api.trades.openAuctions()) await placeBids(api, id);
  });
  return async () => {
    await work;
    stopFollowing();
    return work;
  };
}
