import { CORRIDOR } from '../../harness/capacity';
import { CAPACITY } from '../../harness/rights';
import { cetHour, DAY, HALF_HOUR, HOUR, iso, isoWeek, MINUTE, pounds, sum } from './units';
import { replaceSet, urgency, type Operation, type World } from './world';

export function saleStatusOf({ now }: World, { ended, result, deadline }) {
  return ended ?? (result ? 'provisional' : now < deadline ? 'open' : 'processing');
}

/** Uniform price. At the margin each bidder gets a MW in turn, while all who want one can. */
function allocate(world: World, { sets, offeredMw }) {
  // Collateral is either ample or nil, and with none only a set that is all at zero survives.
  const bids = [...sets]
    .filter(([code]) => world.participant(code).hasCollateral)
    .flatMap(([code, set]) => set.bids.map((bid) => ({ ...bid, code, won: 0 })));
  const mwFrom = (pence: number) => sum(bids.filter((b) => b.pence >= pence).map((b) => b.mw));
  const reaching = bids.map(({ pence }) => pence).filter((pence) => mwFrom(pence) >= offeredMw);
  const pence = mwFrom(0) <= offeredMw ? 0 : Math.max(...reaching);
  for (const bid of bids) if (bid.pence > pence) bid.won = bid.mw;
  for (;;) {
    const wanting = bids.filter((bid) => bid.pence === pence && bid.won < bid.mw);
    const round = [...new Map(wanting.map((bid) => [bid.code, bid])).values()];
    if (round.length === 0 || sum(bids.map(({ won }) => won)) + round.length > offeredMw) break;
    for (const bid of round) bid.won += 1;
  }
  const awards = new Map<string, number>();
  for (const { code, won } of bids) if (won) awards.set(code, (awards.get(code) ?? 0) + won);
  return { pence, awards, requestedMw: mwFrom(0) };
}

/** The first Monday that is ten days off, and later than every week so far. */
function nextWeek({ now, sales }: World) {
  let monday = Math.max((Math.floor(now / DAY) + 10) * DAY, (sales.at(-1)?.monday ?? 0) + DAY);
  while (new Date(monday).getUTCDay() !== 1) monday += DAY;
  return monday;
}

function step(name: string, roles: string[], from: string[], weight: number, plan): Operation {
  const isReady = (world: World) => (sale) => from.includes(saleStatusOf(world, sale));
  return {
    name,
    roles,
    weight: (world) => urgency(world.sales, isReady(world), weight),
    plan(world, dice) {
      const sale = dice.prefer(world.sales, isReady(world));
      const planned = plan(sale, saleStatusOf(world, sale), world, dice);
      return {
        method: 'POST',
        ...planned,
        path: `${CAPACITY}/auctions/${sale.id}/${planned.path}`,
      };
    },
  };
}

const REFUSAL_WHILE = {
  ...{ open: 'window-open', processing: 'clearing-needed', provisional: 'out-of-order' },
  ...{ final: 'auction-closed', cancelled: 'auction-cancelled' },
};
const onlyWhile = (status: string, ...allowed: string[]) => ({
  [REFUSAL_WHILE[status]]: !allowed.includes(status),
});
const LIVE = ['open', 'processing', 'provisional'];

export const CAPACITY_AUCTIONS: Operation[] = [
  {
    name: 'lodge collateral',
    roles: ['admin', 'analyst'],
    weight: ({ participants }) => urgency(participants, (p) => !p.hasCollateral, 1),
    plan(world, dice) {
      const participant = dice.prefer(world.participants, (p) => !p.hasCollateral);
      const amount = dice.pick(['1000000000.00', '1000000000.00', '-1.00']);
      return {
        method: 'POST',
        path: `${CAPACITY}/collateral`,
        body: { participant: participant.code, form: 'cash', amount, reference: 'A deposit' },
        refusals: { 'invalid-values': amount === '-1.00' },
        apply: () => (participant.hasCollateral = true),
      };
    },
  },
  {
    name: 'announce a week',
    roles: ['trader'],
    weight: ({ sales, now }) =>
      sales.some((s) => !s.ended || (s.rights && now < s.gate)) ? 0.3 : 4,
    plan(world, dice) {
      const monday = nextWeek(world);
      const deadline = world.now - MINUTE + dice.between(1, 2) * HALF_HOUR;
      // The link is rated at 1,000 MW.
      const offeredMw = dice.pick([50, 61, 100, 1001, 1001]);
      const week = { product: 'weekly', period: isoWeek(monday), contestationMinutes: 0 };
      return {
        method: 'POST',
        path: `${CAPACITY}/auctions`,
        body: { ...CORRIDOR, ...week, offeredMw, bidDeadline: iso(deadline) },
        refusals: { 'invalid-values': offeredMw > 1000 },
        apply({ id }) {
          // Rights are followed through one hour of the week's first day.
          const times = { at: monday + 17 * HOUR, gate: cetHour(monday - DAY, 9) };
          const transferDeadline = cetHour(monday - 2 * DAY, 12);
          const sale = { id, monday, deadline, offeredMw, ...times, transferDeadline };
          world.sales.push({ ...sale, sets: new Map(), nominations: new Map() });
          world.tell('capacity-auction.announced', 'participants');
        },
      };
    },
  },
  step('bid for capacity', ['participant'], ['open'], 16, (sale, status, world: World, dice) => {
    const bidder = dice.prefer(world.bidders, (each) => each.registered && !each.suspended);
    const prices = [100, 250, 250, 250, 250, 251, 400, 400, 400, -1];
    const bids = dice.times(1, 2, () => ({ mw: dice.between(10, 35), pence: dice.pick(prices) }));
    const body = { bids: bids.map(({ mw, pence }) => ({ volumeMw: mw, price: pounds(pence) })) };
    return {
      ...{ method: 'PUT', path: 'bids', body, party: bidder.code },
      message: ['bids:submit', { auction: sale.id, ...body }],
      refusals: {
        suspended: bidder.suspended,
        'not-registered': !bidder.registered || !bidder.links.includes('NEMO'),
        'auction-cancelled': status === 'cancelled',
        'deadline-passed': world.now >= sale.deadline,
        'non-compliant':
          sum(bids.map(({ mw }) => mw)) > sale.offeredMw || bids.some(({ pence }) => pence < 0),
      },
      apply(reply) {
        world.tell('bids.submitted', bidder.code);
        expect(reply).toMatchObject({ version: replaceSet(sale, bidder.code, bids), ...body });
      },
    };
  }),
  step('clear a week', ['trader'], ['processing'], 10, (sale, status, world: World) => ({
    path: 'clear',
    refusals: onlyWhile(status, 'processing'),
    apply({ units }) {
      const { pence, awards, requestedMw } = (sale.result = allocate(world, sale));
      world.tell('capacity-auction.provisional', 'participants');
      const allocatedMw = sum([...awards.values()]);
      expect(units).toMatchObject([{ price: pounds(pence), requestedMw, allocatedMw }]);
    },
  })),
  step('finalise a week', ['trader'], ['provisional'], 10, (sale, status, world: World) => ({
    path: 'finalise',
    refusals: {
      ...onlyWhile(status, 'provisional'),
      'gate-closed': world.now >= sale.gate && sale.result?.awards.size > 0,
    },
    apply() {
      Object.assign(sale, { ended: 'final', rights: new Map(sale.result.awards) });
      for (const code of [...sale.rights.keys()].sort()) world.tell('capacity.awarded', code);
      world.tell('capacity-auction.final', 'participants');
    },
  })),
  step('cancel a week', ['trader'], LIVE, 0.8, (sale, status, world: World) => ({
    path: 'cancel',
    body: { reason: 'An outage' },
    refusals: onlyWhile(status, ...LIVE),
    apply() {
      sale.ended = 'cancelled';
      world.tell('capacity-auction.cancelled', 'participants');
    },
  })),
];
