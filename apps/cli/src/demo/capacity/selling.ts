import type { Instant } from '#domain';
import type { Api } from '../api';
import type { Cast } from '../cast';
import { ROBOTS, VISITOR } from '../invented-market';
import { advanceTo } from '../sandbox-clock';
import type { Steps } from '../steps';
import { inventedBids, TO_GB, type Offer } from './invented-link';

export type Announced = Offer & { bidDeadline: Instant };

export function companiesOf({ roles, robots }: Cast): { code: string; api: Api }[] {
  return [VISITOR, ...ROBOTS].map(({ code }, n) => ({
    code,
    api: robots[n - 1] ?? roles.participant,
  }));
}

export function announce(steps: Steps, specification: object): Promise<Announced> {
  const body = { ...TO_GB, contestationMinutes: 0, ...specification };
  return steps.post(steps.cast.roles.trader, 'capacity/auctions', body);
}

/** Takes an open auction to its final result, with bids from the visitor and the first robots. */
export async function sell(
  steps: Steps,
  auction: Announced,
  robots = ROBOTS.length,
): Promise<void> {
  const { admin, trader } = steps.cast.roles;
  const path = `capacity/auctions/${auction.id}`;
  await Promise.all(
    companiesOf(steps.cast)
      .slice(0, 1 + robots)
      .map(({ code, api }) =>
        steps.send(api, 'PUT', `${path}/bids`, { bids: inventedBids(code, auction) }),
      ),
  );
  await advanceTo(admin, auction.bidDeadline);
  await steps.post(trader, `${path}/clear`);
  await steps.post(trader, `${path}/finalise`);
}
