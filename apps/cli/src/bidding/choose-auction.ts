import type { TielineClient } from '#client';
import { CommandError, EXIT } from '../exit';
import { tell } from './platform';

export interface AuctionOptions {
  auction?: string;
  capacity?: boolean;
}

interface Choice {
  desk: TielineClient['trades' | 'capacity'];
  id: string;
}

/** It never picks among several, since a test auction may be open beside a real one. */
export async function chooseAuction(
  client: TielineClient,
  { auction, capacity }: AuctionOptions,
): Promise<Choice> {
  const isCapacity = capacity ?? auction?.startsWith('CAP-');
  const desk = isCapacity ? client.capacity : client.trades;
  if (auction !== undefined) return { desk, id: auction };

  const open: { id: string; test?: boolean }[] = await desk.openAuctions();
  const [only, other] = open;
  if (!only) {
    const advice = isCapacity ? '' : '. For a capacity auction, add --capacity or --auction';
    throw new CommandError(`no ${isCapacity ? 'capacity' : 'trade'} auction is open${advice}`);
  }
  if (other) {
    const names = open.map(({ id, test }) => (test ? `${id} (a test)` : id)).join(', ');
    throw new CommandError(
      `several auctions are open: choose with --auction among ${names}`,
      EXIT.usage,
    );
  }
  if (only.test) tell(`Auction ${only.id} is a test.`);
  return { desk, id: only.id };
}
