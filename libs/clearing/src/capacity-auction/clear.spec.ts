import fc from 'fast-check';
import { parseCapacityAuctionCase } from './case';
import { clearCapacityAuction } from './clear';

const clear = (auction) =>
  clearCapacityAuction(parseCapacityAuctionCase({ kind: 'capacity-auction', ...auction }));
const bid = (participant, volumeMw, price) => ({ participant, volumeMw, price });
const total = (bids) => bids.reduce((mw, { volumeMw }) => mw + volumeMw, 0);

/** Twelfths of a MW split exactly between up to four participants, however often it is redone. */
const GRAIN = 12;

/** The judge: the rule read literally, pouring the margin out one grain at a time. */
function clearNaively({ offeredMw, reservePrice, bids: all }) {
  const bids = all.filter(({ price }) => price >= reservePrice);
  const requestedMw = total(bids);
  const names = [...new Set(bids.map(({ participant }) => participant))].sort();
  const mwOf = (name, isCounted) =>
    total(bids.filter(({ participant, price }) => participant === name && isCounted(price)));
  const resultOf = (price, wonBy) => {
    const allocations = names
      .map((participant) => ({ participant, volumeMw: wonBy(participant) }))
      .filter(({ volumeMw }) => volumeMw > 0);
    return { price, requestedMw, allocatedMw: total(allocations), allocations };
  };
  if (offeredMw === 0) return resultOf(null, () => 0);
  if (requestedMw <= offeredMw) {
    return resultOf(reservePrice.toFixed(2), (name) => mwOf(name, () => true));
  }
  const eachMw = bids.flatMap(({ volumeMw, price }) => Array(volumeMw).fill(price));
  const marginal = eachMw.sort((a, b) => b - a)[offeredMw - 1];
  let left = GRAIN * (offeredMw - eachMw.filter((price) => price > marginal).length);
  const grains = Object.fromEntries(names.map((name) => [name, 0]));
  for (;;) {
    const wanting = names.filter(
      (name) => grains[name] < GRAIN * mwOf(name, (p) => p === marginal),
    );
    if (wanting.length === 0 || left < wanting.length) break;
    for (const name of wanting) grains[name] += 1;
    left -= wanting.length;
  }
  return resultOf(
    marginal.toFixed(2),
    (name) => mwOf(name, (price) => price > marginal) + Math.floor(grains[name] / GRAIN),
  );
}

const auctions = fc.record({
  offeredMw: fc.integer({ min: 0, max: 60 }),
  reservePrice: fc.constantFrom(0, 0, 0.29),
  bids: fc.array(
    fc.record({
      participant: fc.constantFrom('ASH', 'BIRCH', 'CEDAR', 'DAMSON'),
      volumeMw: fc.integer({ min: 1, max: 25 }),
      price: fc.constantFrom(0, 0.28, 0.29, 3.5, 3.5, 12),
    }),
    { maxLength: 10 },
  ),
});

it('agrees with a literal reading of the rule, and accounts for every bid', () => {
  const outcomes = new Set();
  fc.assert(
    fc.property(auctions, (auction) => {
      const { working, ...result } = clear(auction);
      expect(result).toEqual(clearNaively(auction));
      expect(total(working.bids.map(({ acceptedMw }) => ({ volumeMw: acceptedMw })))).toBe(
        result.allocatedMw,
      );
      for (const { outcome } of working.bids) outcomes.add(outcome);
    }),
    { seed: 35, numRuns: 1000 },
  );
  expect(outcomes.size).toBe(5);
});

it('gives nothing for splitting bids, or for their order', () => {
  const halve = (each) => [
    { ...each, volumeMw: each.volumeMw - 1 },
    { ...each, volumeMw: 1 },
  ];
  fc.assert(
    fc.property(auctions, (auction) => {
      const { price, allocations } = clear(auction);
      const bids = auction.bids.flatMap(halve).reverse();
      expect(clear({ ...auction, bids })).toMatchObject({ price, allocations });
    }),
    { seed: 36, numRuns: 300 },
  );
});

it("says what became of each bid, and gives a share to its owner's earlier bid first", () => {
  const bids = [
    ...[bid('ASH', 10, '2'), bid('ASH', 10, '2'), bid('BIRCH', 30, '2')],
    ...[bid('CEDAR', 5, '9'), bid('CEDAR', 5, '1'), bid('CEDAR', 5, '0.5')],
  ];
  const { working } = clear({ offeredMw: 30, reservePrice: '1', bids });
  expect(working.bids.map(({ outcome, acceptedMw }) => `${outcome} ${acceptedMw}`)).toEqual([
    ...['accepted 10', 'shared 2', 'shared 12', 'accepted 5', 'out-of-merit 0', 'below-reserve 0'],
  ]);
  expect(working.unsoldMw).toBe(1);
});

it.each([
  [{ offeredMw: 1.5 }, 'offeredMw'],
  [{ reservePrice: '-1' }, 'reservePrice'],
  [{ bids: [bid('ASH', 1, '1.005')] }, 'bids[0].price'],
  [{ bids: [bid('ASH', -1, '1')] }, 'bids[0].volumeMw'],
])('refuses %j', (changes, path) => {
  expect(() => clear({ offeredMw: 1, bids: [], ...changes })).toThrow(path);
});
