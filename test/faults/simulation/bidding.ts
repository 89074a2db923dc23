import type { Dice } from './dice';
import { qualifies } from './merit-order';
import { isLive, statusOf } from './trading';
import { HALF_HOUR, HOUR, hourFrom, pounds } from './units';
import { LINKS, replaceSet, urgency, type Operation, type World } from './world';

const CAP_PENCE = 9_999_900;

export const bidView = ({ type, mw, links, at, pence }) => ({
  ...{ type, volumeMw: mw, interconnectors: links, ...hourFrom(at), price: pounds(pence) },
});

/** Few prices, so that there are ties. */
function bidOf(dice: Dice, auction, bidder) {
  const lot = dice.pick<{ direction; at; largestMw }>(auction.lots);
  const links = dice.pick([LINKS, LINKS.toReversed()]).filter((l) => bidder.links.includes(l));
  const bid = {
    ...{ type: lot.direction === 'buy' ? 'offer' : 'bid', at: lot.at, links },
    ...{ mw: dice.between(5, 40), pence: dice.pick([-550, 7000, 8000, 8000, 8001, 9000]) },
  };
  const risks = [
    ...[{ mw: 0 }, { mw: lot.largestMw }, { mw: lot.largestMw + 1 }, { pence: CAP_PENCE }],
    ...[{ at: lot.at + HOUR }, { links: ['BN'] }, { links: ['IFA1'] }, { type: 'bid' }],
  ];
  return dice.chance(0.15) ? { ...bid, ...dice.pick(risks) } : bid;
}

function isCompliant(bid, { lots }, bidder) {
  return (
    lots.some((lot) => qualifies(bid, lot) && bid.mw <= lot.largestMw) &&
    bid.links.every((link) => bidder.links.includes(link)) &&
    bid.mw >= 1 &&
    bid.pence < CAP_PENCE
  );
}

const isOpen = (auction, world: World) => statusOf(world, auction) === 'open';
const isDelayed = (auction, { now }: World) =>
  isLive(auction) && now >= auction.deadline + HALF_HOUR;

function submission(name: string, weight: number, isReady, mostBids: number): Operation {
  return {
    name,
    roles: ['participant'],
    weight: (world) => urgency(world.auctions, (auction) => isReady(auction, world), weight),
    plan(world, dice) {
      const auction = dice.prefer(world.auctions.slice(-3), (each) => isReady(each, world));
      const bidder = dice.prefer(world.bidders, (each) => each.registered && !each.suspended);
      const bids = mostBids ? dice.times(1, mostBids, () => bidOf(dice, auction, bidder)) : [];
      // A fraction of a MW is dropped.
      const fraction = dice.pick([0, 0, 0.5]);
      const sent = bids.map((bid) =>
        bidView({ ...bid, mw: bid.mw + (bid.mw < 20 ? fraction : 0) }),
      );
      const withdraws = !mostBids && isDelayed(auction, world);
      const body = mostBids ? { bids: sent } : undefined;
      return {
        method: mostBids ? 'PUT' : 'DELETE',
        path: `/v1/auctions/${auction.id}/bids`,
        body,
        message: [mostBids ? 'bids:submit' : 'bids:cancel', { auction: auction.id, ...body }],
        party: bidder.code,
        refusals: {
          suspended: bidder.suspended,
          'not-registered': !bidder.registered && !auction.test,
          'auction-cancelled': auction.ended === 'cancelled',
          'deadline-passed': world.now >= auction.deadline && !withdraws,
          'non-compliant': !bids.every((bid) => isCompliant(bid, auction, bidder)),
        },
        apply(reply) {
          if (auction.sets.get(bidder.code)?.bids.length) auction.result = undefined;
          const version = replaceSet(auction, bidder.code, bids);
          const ending = withdraws ? 'bids.withdrawn' : 'bids.cancelled';
          world.tell(mostBids ? 'bids.submitted' : ending, bidder.code);
          expect(reply).toMatchObject({ status: 'positive', version, bids: bids.map(bidView) });
        },
      };
    },
  };
}

export const BIDDING = [
  submission('bid', 22, isOpen, 3),
  submission('cancel bids', 2, isOpen, 0),
  submission('withdraw bids', 4, isDelayed, 0),
];
