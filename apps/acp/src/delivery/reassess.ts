import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { In, type EntityManager } from 'typeorm';
import { groupBy, overlapOf, plusMinutes, ukDateOf, type Instant, type Interval } from '#domain';
import type { Write } from '#platform';
import { assessDelivery, halfHoursAround, halfHourStartsOf, meanMwIn } from '#valuation';
import { settlementDaysOf, type NominatedFlow } from '#valuation';
import { AuctionRecord } from '../auctions/auction.entity';
import { loadSettings } from '../settings/settings.entity';
import { changeTrade, noticeOf, overlapping, realTrades } from '../trades/trade-book';
import { toCounterparty } from '../trades/trade-book';
import { indexIn, owedMwOf } from '../trades/trade-life';
import type { TradeRecord } from '../trades/trade.entity';
import { completeAmong } from './complete-day.entity';
import { standingNominations } from './nomination.entity';
import { ownNominations, type GbNomination } from './own-nominations';

/** Where something that delivery depends on has changed. With no participant, it is for all. */
export interface Disturbance extends Interval {
  interconnector: string;
  participant?: string;
}

type Assessment = Pick<TradeRecord, 'deliveredMw' | 'breachMw'> & {
  trade: TradeRecord;
  auctionOpenedAt: Instant;
};

/** Groups things by participant and half hour, keeping their order. */
function bySlot<Item>(
  items: Iterable<Item>,
  spanOf: (item: Item) => Interval & { participant: string },
  window: Interval,
): Map<string, { item: Item; start: Instant }[]> {
  const placed = [...items].flatMap((item) => {
    const shared = overlapOf(halfHoursAround([spanOf(item)]), window);
    return shared ? halfHourStartsOf(shared).map((start) => ({ item, start })) : [];
  });
  return groupBy(placed, ({ item, start }) => `${spanOf(item).participant} ${start}`);
}

function flowOf(nomination: GbNomination, start: Instant): NominatedFlow | undefined {
  const { direction, madeAt, measuredAt, gbMw } = nomination;
  if (gbMw === null) return undefined;
  const isConverted = measuredAt === 'reference-point';
  return { direction, madeAt, isConverted, gbMw: meanMwIn(start, nomination, gbMw) };
}

async function asTheyStand(manager: EntityManager, trades: TradeRecord[]): Promise<Assessment[]> {
  const auctions = await manager.find(AuctionRecord, {
    select: { id: true, openedAt: true },
    where: { id: In([...new Set(trades.map(({ auction }) => auction))]) },
  });
  const openings = new Map(auctions.map(({ id, openedAt }) => [id, openedAt]));
  return trades.map((trade) => {
    const auctionOpenedAt = openings.get(trade.auction);
    assert(auctionOpenedAt, `Trade ${trade.id} has no auction`);
    const [deliveredMw, breachMw] = [[...trade.deliveredMw], [...trade.breachMw]];
    return { trade, auctionOpenedAt, deliveredMw, breachMw };
  });
}

/** Half hours do not affect each other, so those outside the window keep their values. */
async function assessLink(
  manager: EntityManager,
  interconnector: string,
  disturbances: [Disturbance, ...Disturbance[]],
): Promise<Assessment[]> {
  const window = halfHoursAround(disturbances);
  const codes = new Set(disturbances.map(({ participant }) => participant));
  const whose = codes.has(undefined) ? {} : { participant: In([...codes]) };
  const trades = await realTrades(manager, { interconnector, ...whose, ...overlapping(window) });
  const [first] = trades;
  if (!first) return [];

  const assessments = await asTheyStand(manager, trades);
  const traded = overlapOf(window, halfHoursAround([first, ...trades])) ?? window;
  const sent = await standingNominations(manager, interconnector, traded);
  const own = await ownNominations(manager, interconnector, traded);
  const nominated = bySlot([...sent.values(), ...own], (nomination) => nomination, traded);
  const days = [...new Set(trades.flatMap(settlementDaysOf))];
  const complete = await completeAmong(manager, interconnector, days);
  const { deliveryToleranceMw: toleranceMw } = await loadSettings(manager);

  for (const [slot, rivals] of bySlot(assessments, ({ trade }) => trade, window)) {
    const owed = rivals.map(({ item, start }) => {
      const { trade, auctionOpenedAt } = item;
      const [owedMw] = owedMwOf(trade, { start, end: plusMinutes(start, 30) });
      assert(owedMw !== undefined, `Trade ${trade.id} does not cover ${start}`);
      const { direction, formedAt: scheduledAt } = trade;
      return { item, start, direction, owedMw, auctionOpenedAt, scheduledAt };
    });
    const flows = (nominated.get(slot) ?? []).map(({ item, start }) => flowOf(item, start));
    const nominations = flows.filter((flow) => flow !== undefined);
    const isConvertible = nominations.length === flows.length;
    for (const delivery of assessDelivery({ trades: owed, nominations, toleranceMw })) {
      const { item, start } = delivery.trade;
      const index = indexIn(item.trade, start);
      const isKnown = isConvertible && complete.has(ukDateOf(start));
      item.deliveredMw[index] = isKnown ? delivery.deliveredMw : null;
      item.breachMw[index] = delivery.breachMw;
    }
  }
  return assessments;
}

/** Works out delivery again, with the trades held, and tells of each one whose figures change. */
export async function reassess(
  write: Write,
  disturbances: readonly Disturbance[],
  now: Instant,
): Promise<void> {
  for (const [link, onLink] of groupBy(disturbances, ({ interconnector }) => interconnector)) {
    for (const { trade, deliveredMw, breachMw } of await assessLink(write.manager, link, onLink)) {
      const isSameDelivery = isDeepStrictEqual(deliveredMw, trade.deliveredMw);
      if (isSameDelivery && isDeepStrictEqual(breachMw, trade.breachMw)) continue;
      const assessedAt = isSameDelivery ? trade.assessedAt : now;
      await changeTrade(write.manager, trade, { deliveredMw, breachMw, assessedAt });
      const notice = { ...noticeOf(trade), deliveredMw, breachMw };
      write.record('trade.delivery-assessed', notice, toCounterparty(trade));
    }
  }
}
