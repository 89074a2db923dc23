import assert from 'node:assert/strict';
import { penceOf, signOf, type DecimalText } from '#domain';
import type { TradeAuctionCase } from './case';
import { qualifies } from './qualification';

/**
 * Procurement Framework 11.20: the best price among other participants' bids for the lot, accepted
 * or not, that is no better for the operator than the mistaken one.
 */
export function nextBestPriceOf(
  { lots, bids }: TradeAuctionCase,
  { lot: number, bid: id }: { lot: number; bid: string },
): DecimalText | undefined {
  const [lot, mistaken] = [
    lots.find((each) => each.number === number),
    bids.find((bid) => bid.id === id),
  ];
  assert(lot && mistaken, `The case has no bid ${id} for lot ${number}`);
  const costOf = (price: DecimalText): number => signOf(lot.direction) * penceOf(price);
  return bids
    .filter((bid) => bid.participant !== mistaken.participant && qualifies(bid, lot))
    .map(({ price }) => price)
    .filter((price) => costOf(price) >= costOf(mistaken.price))
    .sort((a, b) => costOf(a) - costOf(b))[0];
}
