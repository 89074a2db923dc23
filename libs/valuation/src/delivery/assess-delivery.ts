import assert from 'node:assert/strict';
import { Decimal, isBefore, msOf } from '#domain';
import type { Direction, FlowDirection, Instant } from '#domain';

export interface OwedTrade {
  direction: Direction;
  /** What is not cancelled. */
  owedMw: number;
  auctionOpenedAt: Instant;
  scheduledAt: Instant;
}

export interface NominatedFlow {
  direction: FlowDirection;
  /** The mean over the half hour, at the GB side. */
  gbMw: Decimal;
  madeAt: Instant;
  /** Whether it was stated at the reference point. */
  isConverted: boolean;
}

/** One participant, link and half hour. */
export interface DeliveryCase<Trade extends OwedTrade = OwedTrade> {
  /** In the order formed. */
  trades: readonly Trade[];
  nominations: readonly NominatedFlow[];
  toleranceMw: number;
}

export interface Delivery<Trade extends OwedTrade = OwedTrade> {
  trade: Trade;
  deliveredMw: number;
  breachMw: number;
}

interface Balance extends NominatedFlow {
  leftMw: Decimal;
}

const DELIVERED_BY: Record<Direction, FlowDirection> = { buy: 'to-gb', sell: 'from-gb' };

/** Oldest first. A tie is settled by the nominations themselves, never by their order of arrival. */
function balancesOf(nominations: readonly NominatedFlow[]): Balance[] {
  return nominations
    .map((nomination) => ({ ...nomination, leftMw: nomination.gbMw }))
    .sort(
      (a, b) =>
        msOf(a.madeAt) - msOf(b.madeAt) ||
        Number(a.isConverted) - Number(b.isConverted) ||
        a.gbMw.comparedTo(b.gbMw),
    );
}

/** Procurement Framework 7.4: a position that is older than the auction delivers nothing. */
function delivering(trade: OwedTrade, balances: readonly Balance[]): Balance[] {
  return balances.filter(
    ({ direction, madeAt }) =>
      direction === DELIVERED_BY[trade.direction] && isBefore(trade.auctionOpenedAt, madeAt),
  );
}

/** Procurement Framework 7.3. */
function opposes({ direction, madeAt }: NominatedFlow, trade: OwedTrade): boolean {
  return direction !== DELIVERED_BY[trade.direction] && isBefore(trade.scheduledAt, madeAt);
}

function draw(
  balances: readonly Balance[],
  wantedMw: Decimal,
): { drawnMw: Decimal; isConverted: boolean } {
  let [drawnMw, isConverted] = [new Decimal(0), false];
  for (const balance of balances) {
    const mw = Decimal.min(balance.leftMw, wantedMw.minus(drawnMw));
    balance.leftMw = balance.leftMw.minus(mw);
    drawnMw = drawnMw.plus(mw);
    isConverted ||= balance.isConverted && mw.gt(0);
  }
  return { drawnMw, isConverted };
}

/** Whole MW at the reference point overshoot a trade as easily as they fall short of it. */
function isOvershoot({ isConverted, leftMw, gbMw }: Balance, toleranceMw: number): boolean {
  return isConverted && leftMw.lt(gbMw) && leftMw.lte(toleranceMw);
}

/** Procurement Framework 7.2-7.4. */
export function assessDelivery<Trade extends OwedTrade>({
  trades,
  nominations,
  toleranceMw,
}: DeliveryCase<Trade>): Delivery<Trade>[] {
  const spare = balancesOf(nominations);
  const fills = trades.map((trade) => {
    const { drawnMw, isConverted } = draw(delivering(trade, spare), new Decimal(trade.owedMw));
    return { trade, netMw: drawnMw, isConverted, breachMw: new Decimal(0) };
  });

  // Only what no trade needs can be netting: the rest delivers a trade with the operator.
  const netting = spare
    .filter((balance) => !isOvershoot(balance, toleranceMw))
    .map((balance) => ({ ...balance }));
  for (const nomination of netting) {
    const opposed = fills.filter(({ trade }) => trade.owedMw > 0 && opposes(nomination, trade));
    const [first] = opposed;
    if (!first) continue;
    first.breachMw = first.breachMw.plus(nomination.leftMw);
    let leftMw = nomination.leftMw;
    for (const { trade } of opposed)
      leftMw = leftMw.minus(draw(delivering(trade, spare), leftMw).drawnMw);
    // Trades fill in the order formed, so the last that it counts against loses first.
    for (const fill of opposed.toReversed()) {
      const lostMw = Decimal.min(fill.netMw, leftMw);
      [fill.netMw, leftMw] = [fill.netMw.minus(lostMw), leftMw.minus(lostMw)];
    }
  }

  return fills.map(({ trade, netMw, isConverted, breachMw }) => {
    assert(netMw.gte(0) && netMw.lte(trade.owedMw), 'Delivery is outside what is owed');
    const isForgiven = isConverted && netMw.gt(0) && netMw.plus(toleranceMw).gte(trade.owedMw);
    const deliveredMw = isForgiven ? trade.owedMw : netMw.toNumber();
    return { trade, deliveredMw, breachMw: breachMw.toNumber() };
  });
}
