import { signOf } from './merit-order';
import { DEFAULT_PENCE } from './trading';
import { sum, ukDay, ukMonth } from './units';
import type { World } from './world';

export const flowOf = ({ participant, link, lot }) => `${participant} ${link} ${lot.at}`;
export const realTrades = (world: World) => world.trades.filter(({ test }) => !test);

/** Null until the day is complete. Trades on one flow fill in the order formed. */
export function deliveredMw(world: World, trade) {
  if (trade.test || !world.completeDays.has(`${trade.link} ${ukDay(trade.lot.at)}`)) return null;
  const earlier = world.trades.slice(0, world.trades.indexOf(trade));
  const taken = sum(earlier.filter((t) => flowOf(t) === flowOf(trade)).map(({ mw }) => mw));
  return Math.min(trade.mw, Math.max(0, (world.nominations.get(flowOf(trade)) ?? 0) - taken));
}

export function tradeStatusOf(world: World, trade) {
  const delivered = deliveredMw(world, trade);
  if (trade.settled) return 'settled';
  return delivered === null ? 'scheduled' : delivered < trade.mw ? 'defaulted' : 'delivered';
}

/** An account is a participant's month. */
export const accountOf = ({ participant, lot }) => `${participant} ${ukMonth(lot.at)}`;
const tradesOn = (world: World, account: string) =>
  realTrades(world).filter((trade) => accountOf(trade) === account);
export const latestOn = (world: World, account: string) =>
  world.statements.findLast((statement) => statement.account === account);

/** Procurement Framework 10.3-10.6, for trades of one hour. */
export function figuresOf(world: World, account: string) {
  const trades = tradesOn(world, account);
  const delivered = trades.map((trade) => deliveredMw(world, trade));
  const amounts = trades.map(({ lot, mw, pence }, index) => {
    if (delivered[index] === null) return 0;
    const charge = (mw - delivered[index]) * Math.max(0, signOf(lot) * (pence - DEFAULT_PENCE));
    return signOf(lot) * mw * pence - charge;
  });
  const ended = ukMonth(world.now) > account.slice(-7);
  const blocked = !ended || delivered.includes(null);
  return { lines: JSON.stringify(delivered), ended, blocked, total: sum(amounts) };
}

/** A run makes a revision only where the figures differ from the last one's. */
export function runAccount(world: World, account: string, ranBy?: string) {
  const [figures, latest] = [figuresOf(world, account), latestOn(world, account)];
  if (latest?.lines === figures.lines && latest.ended === figures.ended) return;
  if (latest && latest.status !== 'invoiced') latest.status = 'superseded';
  const [code, month] = account.split(' ');
  const revision = (latest?.revision ?? 0) + 1;
  const status = 'preliminary';
  world.statements.push({ account, code, month, revision, status, ranBy, ...figures });
}

/** Whatever changes a month that has a statement runs it again. */
export function rerunChanged(world: World) {
  for (const account of new Set(world.statements.map((statement) => statement.account))) {
    const hasChanged = latestOn(world, account).lines !== figuresOf(world, account).lines;
    if (hasChanged) runAccount(world, account);
  }
}

/** A trade is settled once its month is invoiced and paid, and stays so. */
export function markSettled(world: World, code: string) {
  for (const trade of realTrades(world).filter(({ participant }) => participant === code)) {
    const account = accountOf(trade);
    const isPaid = world.invoices.every((each) => each.account !== account || each.left === 0);
    const isKnown = deliveredMw(world, trade) !== null;
    if (latestOn(world, account)?.status === 'invoiced' && isPaid && isKnown) trade.settled = true;
  }
}
