import { Entity, LessThan, type EntityManager, type FindOptionsWhere } from 'typeorm';
import { cetTimeOf, isBefore, penceOf } from '#domain';
import type { CapacityProduct, FlowDirection, Instant } from '#domain';
import { Stored, StoredInstant, StoredPosition } from '#platform';
import type { ParticipantRecord } from '../../participants/participant.entity';
import type { CapacityAuctionState, Offered } from '../auctions/capacity-auction.entity';
import type { CapacityBid, DefaultBid } from './bid.dto';

/** Rows are never changed, so an auction can find those that stood at its deadline. */
@Entity({ schema: 'acp', name: 'default_bids' })
export class DefaultBidsRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') participant!: string;
  @Stored('text') interconnector!: string;
  @Stored('text') direction!: FlowDirection;
  @Stored('text') product!: CapacityProduct;
  @StoredInstant() savedAt!: Instant;
  @Stored('jsonb') bids!: DefaultBid[];
}

/** The latest for each participant, corridor and product, unless that removed them. */
export async function standingDefaults(
  manager: EntityManager,
  where: FindOptionsWhere<DefaultBidsRecord>,
): Promise<DefaultBidsRecord[]> {
  const key = ['participant', 'interconnector', 'direction', 'product'].map((name) => `d.${name}`);
  const rows = await manager
    .createQueryBuilder(DefaultBidsRecord, 'd')
    .distinctOn(key)
    .where(where)
    .orderBy(Object.fromEntries(key.map((name) => [name, 'ASC' as const])))
    .addOrderBy('d.position', 'DESC')
    .getMany();
  return rows.filter(({ bids }) => bids.length > 0);
}

/** Nobody is there to mend a set that exceeds the offer, so its cheapest MW are left out. */
function bidsFromDefaults(
  defaults: readonly DefaultBid[],
  units: readonly Offered[],
): CapacityBid[] {
  const ladder = defaults.toSorted((a, b) => penceOf(b.price) - penceOf(a.price));
  return units.flatMap(({ start, end, offeredMw }) => {
    const hour = cetTimeOf(start).minutes / 60;
    let leftMw = offeredMw;
    return ladder.flatMap(({ fromHour = 0, toHour = 24, price, ...bid }) => {
      const volumeMw = hour >= fromHour && hour < toHour ? Math.min(bid.volumeMw, leftMw) : 0;
      leftMw -= volumeMw;
      return volumeMw > 0 ? [{ start, end, volumeMw, price }] : [];
    });
  });
}

/** A suspension takes default bids out of an auction, as it does any others. */
function mayEnter(participant: ParticipantRecord, auction: CapacityAuctionState): boolean {
  const { status, interconnectors, suspensions } = participant;
  return (
    status === 'registered' &&
    interconnectors.includes(auction.interconnector) &&
    suspensions.every(({ suspended }) => isBefore(suspended.at, auction.opensAt))
  );
}

/** What each of these participants would enter by default, if it submitted nothing. */
export async function defaultBidsIn(
  manager: EntityManager,
  auction: CapacityAuctionState,
  participants: readonly ParticipantRecord[],
): Promise<Map<string, CapacityBid[]>> {
  const { interconnector, direction, product, bidDeadline, units } = auction;
  const where = { interconnector, direction, product, savedAt: LessThan(bidDeadline) };
  const entrants = participants.filter((each) => mayEnter(each, auction)).map(({ code }) => code);
  return new Map(
    (await standingDefaults(manager, where))
      .filter(({ participant }) => entrants.includes(participant))
      .map(({ participant, bids }) => [participant, bidsFromDefaults(bids, units)]),
  );
}
