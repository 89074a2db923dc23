import { Repeater } from '#platform';
import type { Api } from '../api';
import { inventedBids, type Offer } from './invented-link';

const AUCTIONS = '/v1/capacity/auctions';

/** Bids, as the key's participant, in each open capacity auction in which it has not yet. */
export async function placeCapacityBids(api: Api): Promise<void> {
  for (const auction of await api.list<Offer>(`${AUCTIONS}?status=open`)) {
    const path = `${AUCTIONS}/${auction.id}/bids`;
    if ((await api.send<{ version: number }>('GET', path)).version > 0) continue;
    const { participant } = await api.send<{ participant: string }>('GET', '/v1/me');
    await api.send('PUT', path, { bids: inventedBids(participant, auction) });
  }
}

/** Answers every capacity auction that opens, until the function that it gives is called. */
export async function startCapacityRobot(api: Api): Promise<() => Promise<void>> {
  const bidder = new Repeater("A robot's capacity bid", () => placeCapacityBids(api));
  const subscription = await api.follow(({ type }) => {
    if (type === 'capacity-auction.opened') bidder.wake();
  });
  // The same robot's trading says so, if its connection ends.
  subscription.ended.catch(() => undefined);
  bidder.wake();
  return () => {
    subscription.close();
    return bidder.stop();
  };
}
