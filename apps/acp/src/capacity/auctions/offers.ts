import { Injectable } from '@nestjs/common';
import { In, Not, type EntityManager, type FindOptionsWhere } from 'typeorm';
import { cetMonthOf, cetMonthsOf, LONG_TERM_PRODUCTS, overlapOf, Refusal } from '#domain';
import type { Corridor } from '#domain';
import { linkFactsOn, type Write } from '#platform';
import { Allocations } from '../../rights';
import { availableMwOf, salesOf, sourceOf, type MonthRoom } from '../planning/availability';
import { holdCorridor, planOfMonth } from '../planning/plan.entity';
import { auctionsDuring, changeAuction } from './auction-book';
import { CapacityAuctionRecord, offeredUnitsOf, offerOf } from './capacity-auction.entity';
import type { CapacityAuctionState } from './capacity-auction.entity';
import type { CapacityAuctionAt } from './lifecycle';
import { isLongTerm } from './periods';

type Offer = Pick<CapacityAuctionState, 'units' | 'drawsOn'>;

export async function ratingMwOf(
  manager: EntityManager,
  link: string,
  month: string,
): Promise<number> {
  const facts = await linkFactsOn(manager, link, `${month}-01`);
  if (facts) return facts.capacityMw;
  throw new Refusal('plan-needed', `${link} has no rating for ${month}. Give its facts first.`);
}

/** Auctions that have not opened hold nothing, so the first to open is served first. */
function openedBesides({ id }: CapacityAuctionState): FindOptionsWhere<CapacityAuctionRecord> {
  return { id: Not(id), offerFixed: true };
}

async function longTermOfferOf(
  manager: EntityManager,
  auction: CapacityAuctionState,
): Promise<Offer> {
  const months: MonthRoom[] = [];
  for (const month of cetMonthsOf(auction)) {
    const ratingMw = await ratingMwOf(manager, auction.interconnector, month);
    months.push({ month, ratingMw, plan: await planOfMonth(manager, auction, month) });
  }
  const others = await auctionsDuring(manager, auction, auction, openedBesides(auction));
  const availableMw = availableMwOf(auction, months, others.flatMap(salesOf));
  const units = auction.units.map((unit) => ({
    ...unit,
    offeredMw: Math.min(availableMw, (unit.ceilingMw ?? Infinity) + auction.returnedMw),
  }));
  const first = months.find(({ month }) => month === cetMonthOf(auction.start));
  return { units, drawsOn: sourceOf(auction.product, first?.plan) };
}

/** Works out what an auction offers, from the plan or from the rights ledger. */
@Injectable()
export class Offers {
  constructor(private readonly allocations: Allocations) {}

  /** It holds the corridor, so the offer stays true until the transaction ends. */
  async work(write: Write, auction: CapacityAuctionState): Promise<Offer> {
    await holdCorridor(write.manager, auction);
    return isLongTerm(auction.product)
      ? longTermOfferOf(write.manager, auction)
      : { units: await this.shortTermUnitsOf(write, auction), drawsOn: 'ledger' };
  }

  /** Whoever first needs the offer after the opening fixes it, so no job opens a window. */
  async fix(write: Write, at: CapacityAuctionAt): Promise<CapacityAuctionAt> {
    if (at.auction.offerFixed) return at;
    const { manager } = write;
    await holdCorridor(manager, at.auction);
    const auction = await manager.findOneByOrFail(CapacityAuctionRecord, { id: at.auction.id });
    if (auction.offerFixed) return { ...at, auction };
    const offer = { ...(await this.work(write, auction)), offerFixed: true };
    const fixed = await changeAuction(write, { ...at, auction }, offer);
    const { bidDeadline } = auction;
    const opening = { ...offerOf(auction), bidDeadline, units: offeredUnitsOf(fixed.auction) };
    write.record('capacity-auction.opened', opening, { also: 'participants' });
    return fixed;
  }

  /** Restates what the long-term auctions that have not opened would offer. */
  async reviseAnnounced(write: Write, { interconnector, direction }: Corridor): Promise<void> {
    const { manager } = write;
    await holdCorridor(manager, { interconnector, direction });
    const announced = await manager.findBy(CapacityAuctionRecord, {
      ...{ interconnector, direction, product: In(LONG_TERM_PRODUCTS) },
      ...{ state: 'live' as const, offerFixed: false },
    });
    for (const auction of announced) {
      const offer = await longTermOfferOf(manager, auction);
      await manager.update(CapacityAuctionRecord, { id: auction.id }, offer);
    }
  }

  private async shortTermUnitsOf(
    write: Write,
    auction: CapacityAuctionState,
  ): Promise<Offer['units']> {
    const freeMw = await this.allocations.available(write, auction, auction.units);
    // The ledger knows nothing of an auction until it is final.
    const where = { ...openedBesides(auction), state: 'live' as const };
    const onOffer = (await auctionsDuring(write.manager, auction, auction, where)).flatMap(
      ({ units }) => units,
    );
    return auction.units.map((unit, index) => {
      const held = onOffer.filter((other) => overlapOf(other, unit));
      const leftMw = held.reduce((mw, { offeredMw }) => mw - offeredMw, freeMw[index] ?? 0);
      const offeredMw = Math.min(Math.floor(leftMw), unit.ceilingMw ?? Infinity);
      return { ...unit, offeredMw: Math.max(0, offeredMw) };
    });
  }
}
