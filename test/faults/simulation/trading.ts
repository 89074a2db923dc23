import type { Dice } from './dice';
import { meritOrder, tradeView } from './merit-order';
import { DAY, HALF_HOUR, HOUR, hourFrom, iso, MINUTE, pounds } from './units';
import { LINKS, urgency, type Operation, type Plan, type World } from './world';

export const statusOf = ({ now }: World, auction) =>
  auction.ended ?? (now < auction.deadline ? 'open' : 'processing');

export const isLive = ({ ended }) => !ended;

/** The refusals of a step that only an auction in processing takes, or with `early` a live one. */
function stageRefusals(world: World, auction, early = false) {
  const status = statusOf(world, auction);
  return {
    'window-open': !early && status === 'open',
    'auction-closed': status === 'closed',
    'auction-cancelled': status === 'cancelled',
  };
}

/** A daytime hour of its own, so that each lot's UK day is its UTC day. */
function nextHour({ now, auctions }: World, last = auctions.at(-1)?.lots.at(-1)) {
  let at = Math.max((last?.at ?? 0) + HOUR, Math.ceil(now / HOUR + 6) * HOUR);
  while (at % DAY < 6 * HOUR || at % DAY > 20 * HOUR) at += HOUR;
  return at;
}

function lotsOf(world: World, dice: Dice) {
  let slot;
  return dice.times(1, 3, (index) => {
    // Lots that share an hour compete for the same bids.
    if (!slot || dice.chance(0.5)) {
      slot = { at: nextHour(world, slot), direction: dice.pick(['buy', 'buy', 'sell']) };
    }
    const mw = 20 * dice.between(2, 6);
    const links = dice.pick([LINKS, LINKS, ['BN'], ['IFA1']]);
    const priority = dice.chance(0.3) ? dice.between(1, 3) : undefined;
    return { ...slot, number: index + 1, mw, openedMw: mw, largestMw: mw, links, priority };
  });
}

export const DEFAULT_PENCE = 7500;

const requirementOf = (lot) => ({
  ...{ direction: lot.direction, volumeMw: lot.mw, interconnectors: lot.links },
  ...{ ...hourFrom(lot.at), defaultPrice: pounds(DEFAULT_PENCE), priority: lot.priority },
});

/** A trader's step on an auction, mostly on one that is ready for it. */
function step(
  name: string,
  weight: number,
  isReady: (auction, world: World) => unknown,
  plan: (auction, world: World, dice: Dice) => Omit<Plan, 'method'> & { method?: string },
): Operation {
  return {
    name,
    roles: ['trader'],
    weight: (world) => urgency(world.auctions, (auction) => isReady(auction, world), weight),
    plan(world, dice) {
      const recent = world.auctions.filter((a, i, all) => isLive(a) || i >= all.length - 2);
      const auction = dice.prefer(recent, (each) => isReady(each, world));
      const planned = plan(auction, world, dice);
      return { method: 'POST', ...planned, path: `/v1/auctions/${auction.id}/${planned.path}` };
    },
  };
}

const isProcessing = (auction, world: World) => statusOf(world, auction) === 'processing';

export const TRADING: Operation[] = [
  {
    name: 'open an auction',
    roles: ['trader'],
    weight: ({ auctions }) => (auctions.some((a) => isLive(a) && !a.test) ? 0.6 : 6),
    plan(world, dice) {
      const [lots, test] = [lotsOf(world, dice), dice.chance(0.15)];
      const deadline = world.now - MINUTE + dice.pick([0, 1, 1, 1, 1, 2, 2, 2]) * HALF_HOUR;
      const seed = dice.times(64, 64, () => dice.between(0, 15).toString(16)).join('');
      return {
        method: 'POST',
        path: '/v1/auctions',
        body: { test, bidDeadline: iso(deadline), lots: lots.map(requirementOf) },
        refusals: {
          'auction-live': !test && world.auctions.some((a) => isLive(a) && !a.test),
          'invalid-values': deadline < world.now,
        },
        async apply({ id, ...reply }) {
          world.auctions.push({ id, test, lots, deadline, seed, sets: new Map(), clearings: 0 });
          world.tell('auction.opened', 'participants');
          expect(reply).toMatchObject({ status: 'open', bidDeadline: iso(deadline) });
          await world.fixDraw(id, seed);
        },
      };
    },
  },
  step('change a volume', 1.5, isLive, (auction, world, dice) => {
    const lot = dice.pick<{ number; mw; openedMw; largestMw }>(auction.lots);
    const mw = lot.openedMw * dice.pick([0, 0.5, 1, 1.25, 1.25]) + dice.pick([0, 0, 1]);
    const isCapped = isProcessing(auction, world) || auction.reopened;
    return {
      method: 'PATCH',
      path: `lots/${lot.number}`,
      body: { volumeMw: mw },
      refusals: {
        ...stageRefusals(world, auction, true),
        'invalid-values': isCapped && mw > lot.mw && mw > lot.openedMw * 1.25,
      },
      apply() {
        if (mw === lot.mw) return;
        Object.assign(lot, { mw, largestMw: Math.max(lot.largestMw, mw) });
        auction.result = undefined;
        world.tell('auction.changed', 'participants');
      },
    };
  }),
  step('set a reserve price', 2, isProcessing, (auction, world, dice) => {
    const lot = dice.pick<{ number; reserve }>(auction.lots);
    const reserve = dice.pick([7000, 8000, 9000]);
    return {
      method: 'PATCH',
      path: `lots/${lot.number}`,
      body: { reservePrice: pounds(reserve) },
      refusals: stageRefusals(world, auction),
      apply() {
        if (reserve === lot.reserve) return;
        lot.reserve = reserve;
        auction.result = undefined;
        world.tell('auction.terms-changed');
      },
    };
  }),
  step('extend', 1.2, isLive, (auction, world, dice) => {
    const deadline = Math.max(auction.deadline, world.now - MINUTE) + HALF_HOUR;
    const reason = dice.chance(0.7) ? 'A platform is down' : undefined;
    const reopens = isProcessing(auction, world);
    return {
      path: 'extend',
      body: { bidDeadline: iso(deadline), reason },
      refusals: {
        ...stageRefusals(world, auction, true),
        'bids-unsealed': auction.clearings > 0,
        'invalid-values': (reopens && !reason) || auction.lots.some(({ at }) => at <= deadline),
      },
      apply() {
        Object.assign(auction, { deadline, reopened: auction.reopened || reopens });
        world.tell('auction.changed', 'participants');
      },
    };
  }),
  step(
    'cancel an auction',
    1.2,
    () => true,
    (auction, world) => ({
      path: 'cancel',
      body: { reason: 'Not needed' },
      refusals: stageRefusals(world, auction, true),
      apply() {
        auction.ended = 'cancelled';
        world.tell('auction.cancelled', 'participants');
      },
    }),
  ),
  step(
    'clear',
    10,
    (auction, world) => isProcessing(auction, world) && !auction.result,
    (auction, world) => ({
      path: 'clear',
      refusals: stageRefusals(world, auction),
      apply(reply) {
        auction.result = meritOrder(auction);
        world.tell('auction.cleared');
        const { trades, totals } = auction.result;
        const clearing = ++auction.clearings;
        expect(reply).toMatchObject({ clearing, lots: totals, trades: trades.map(tradeView) });
      },
    }),
  ),
  step(
    'close',
    8,
    (auction) => isLive(auction) && auction.result,
    (auction, world, dice) => {
      const reason = dice.chance(0.6) ? 'Late' : undefined;
      const clearing = dice.pick([undefined, Math.max(1, auction.clearings), 1]);
      return {
        path: 'close',
        body: { reason, clearing },
        refusals: {
          ...stageRefusals(world, auction),
          'clearing-needed': !auction.result,
          'clearing-superseded': clearing < auction.clearings,
          'invalid-values': !reason && auction.lots.some(({ at }) => at + HOUR <= world.now),
        },
        apply(reply) {
          auction.ended = 'closed';
          for (const trade of auction.result.trades) {
            world.trades.push({ ...trade, auction, test: auction.test });
            world.tell('trade.scheduled', trade.participant);
          }
          world.tell('auction.closed', 'participants');
          expect(reply).toMatchObject({ status: 'closed', seed: auction.seed });
        },
      };
    },
  ),
];
