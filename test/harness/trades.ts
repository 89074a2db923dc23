import { lot, minutesAfter, offer, type Market } from './market';
import type { User } from './user';

/** Some minutes from a UTC time written without its seconds. */
export function span(time: string, minutes = 60) {
  const start = `${time}:00Z`;
  return { start, end: minutesAfter(start, minutes) };
}

/** Runs an auction that the user wins whole at £100, and gives the trade and its `path`. */
export async function win(market: Market, user: User, when: object, terms = {}) {
  const { volumeMw, direction, link, test } = {
    ...{ volumeMw: 100, direction: 'buy', link: 'BN', test: false },
    ...terms,
  };
  const delivery = { ...when, interconnectors: [link] };
  const type = direction === 'buy' ? 'offer' : 'bid';
  const auction = await market.run({ test, lots: [lot({ direction, volumeMw, ...delivery })] }, [
    user,
    [offer(volumeMw, '100.00', { type, ...delivery })],
  ]);
  const [trade] = await user.list(`/v1/trades?auction=${auction.id}`);
  return { ...trade, path: `/v1/trades/${trade.id}`, openedAt: auction.openedAt };
}

/** Makes a request, and gives it with its `path`. */
export async function ask(user: User, trade: { path: string }, request = {}) {
  const body = { type: 'cancellation', reason: 'The nomination platform is down', ...request };
  const made = await user.does('POST', `${trade.path}/requests`, body);
  return { ...made, path: `/v1/trade-requests/${made.id}` };
}

/** The data of one type of event about a trade, as the user was told it. */
export async function toldOf(user: User, type: string, trade: { id: string }) {
  const events = await user.list('/v1/events');
  return events
    .filter((event) => event.type === type && event.data.trade === trade.id)
    .map(({ data }) => data);
}
