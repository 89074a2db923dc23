import { minutesAfter, type Market } from './market';
import type { User } from './user';

export const CORRIDOR = { interconnector: 'NEMO', direction: 'to-gb' };

/** A bid for a base product, or with `start` for one time unit. */
export function bid(volumeMw: unknown, price: unknown, unit = {}) {
  return { volumeMw, price, ...unit };
}

export function lodge(market: Market, user: User, amount: string, terms = {}) {
  const collateral = { participant: user.code, form: 'cash', amount, reference: 'Test deposit' };
  return market.analyst.does('POST', '/v1/capacity/collateral', { ...collateral, ...terms });
}

/** More than any test spends. */
export async function giveCollateral(market: Market, ...users: User[]) {
  for (const user of users) await lodge(market, user, '10000000000.00');
}

/** Gives the auction, and its `path`. By default it is open for ten minutes, with no contestation. */
export async function announce(market: Market, specification: Record<string, unknown>) {
  const bidDeadline = minutesAfter((specification.opensAt as string) ?? (await market.now()), 10);
  const body = { ...CORRIDOR, bidDeadline, contestationMinutes: 0, ...specification };
  const auction = await market.trader.does('POST', '/v1/capacity/auctions', body);
  return { ...auction, path: `/v1/capacity/auctions/${auction.id}` };
}

/** Takes an announced auction, with each user's bids, to its provisional result. */
export async function clear(market: Market, auction, ...sets: [User, object[]][]) {
  const reach = async (instant: string) => {
    if (Date.parse(await market.now()) < Date.parse(instant)) await market.advanceTo(instant);
  };
  await reach(auction.opensAt);
  for (const [user, bids] of sets) await user.does('PUT', `${auction.path}/bids`, { bids });
  await reach(auction.bidDeadline);
  return market.trader.does('POST', `${auction.path}/clear`);
}

/** The same, to its final result. */
export async function finish(market: Market, auction, ...sets: [User, object[]][]) {
  await clear(market, auction, ...sets);
  return { ...auction, ...(await market.trader.does('POST', `${auction.path}/finalise`)) };
}

/** An auction from its announcement to its final result. */
export async function sell(market: Market, specification, ...sets: [User, object[]][]) {
  return finish(market, await announce(market, specification), ...sets);
}
