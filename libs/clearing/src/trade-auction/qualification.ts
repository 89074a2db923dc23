import { directionServedBy, type Bid, type Lot } from '#domain';

type BidDelivery = Pick<Bid, 'type' | 'start' | 'end' | 'interconnectors'>;

/** Procurement Framework 6.30. Instants are compared as text, which parsing has made canonical. */
export function qualifies(bid: BidDelivery, lot: Lot): boolean {
  return (
    bid.start === lot.start &&
    bid.end === lot.end &&
    directionServedBy(bid.type) === lot.direction &&
    bid.interconnectors.some((link) => lot.interconnectors.includes(link))
  );
}
