import assert from 'node:assert/strict';
import { Decimal, isBefore, msOf, sum } from '#domain';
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
function opposing(trade: OwedTrade, balances: readonly Balance[]): Balance[] {
  return balances.filter(
    ({ direction, madeAt }) =>
      direction !== DELIVERED_BY[trade.direction] && isBefore(trade.scheduledAt, madeAt),
  );
}

function leftIn(balances: readonly Balance[]): Decimal {
  return sum(balances.map(({ leftMw }) => leftMw));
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

/** What no trade needs. Only this can be netting: the rest delivers a trade with the operator. */
function spareOf({ trades, nominations, toleranceMw }: DeliveryCase): Balance[] {
  const balances = balancesOf(nominations);
  for (const trade of trades) draw(delivering(trade, balances), new Decimal(trade.owedMw));
  // Whole MW at the reference point overshoot a trade as easily as they fall short of it.
  return balances.filter(
    ({ isConverted, leftMw, gbMw }) => !(isConverted && leftMw.lt(gbMw) && leftMw.lte(toleranceMw)),
  );
}

/** Procurement Framework 7.2-7.4. */
export function assessDelivery<Trade extends OwedTrade>(
  deliveryCase: DeliveryCase<Trade>,
): Delivery<Trade>[] {
  const balances = balancesOf(deliveryCase.nominations);
  const uncounted = spareOf(deliveryCase);
  const unflagged = uncounted.map((balance) => ({ ...balance }));

  return deliveryCase.trades.map((trade) => {
    const { owedMw } = trade;
    if (owedMw === 0) return { trade, deliveredMw: 0, breachMw: 0 };
    const [breaches, against] = [opposing(trade, unflagged), opposing(trade, uncounted)];
    const breachMw = draw(breaches, leftIn(breaches)).drawnMw.toNumber();
    const gross = draw(delivering(trade, balances), leftIn(against).plus(owedMw));
    const netMw = gross.drawnMw.minus(draw(against, gross.drawnMw).drawnMw);
    assert(netMw.gte(0) && netMw.lte(owedMw), 'Delivery is outside what is owed');

    const isForgiven =
      gross.isConverted && netMw.gt(0) && netMw.plus(deliveryCase.toleranceMw).gte(owedMw);
    return { trade, deliveredMw: isForgiven ? owedMw : netMw.toNumber(), breachMw };
  });
}
