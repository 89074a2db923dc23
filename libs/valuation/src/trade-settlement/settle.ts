import {
  CaseError,
  Decimal,
  formatEnergy,
  formatMoney,
  formatPrice,
  halfHoursIn,
  plusMinutes,
  round,
  signOf,
  sum,
} from '#domain';
import type { DecimalText, Instant } from '#domain';
import type { SettledTrade, TradeSettlementCase } from './case';

export interface TradeSettlementResult {
  price: DecimalText;
  energyMwh: DecimalText;
  shortfallMwh: DecimalText;
  tradeAmount: DecimalText;
  defaultCharge: DecimalText;
  net: DecimalText;
  working: {
    clause: string;
    tradedPrice: DecimalText;
    /** Null where nothing is short, so that no default price was needed. */
    defaultChargePerMwh: DecimalText | null;
    halfHours: { start: Instant; owedMw: number; deliveredMw: number; shortfallMw: number }[];
  };
}

interface HalfHour {
  start: Instant;
  owedMw: Decimal;
  deliveredMw: number;
  shortfallMw: Decimal;
}

/** Procurement Framework 11.20. */
const MANIFEST_ERROR_PREMIUM = '0.1';

export function settledPriceOf({ trade, nextBestPrice }: TradeSettlementCase): Decimal {
  const traded = new Decimal(trade.price);
  if (nextBestPrice === undefined || nextBestPrice === null) return traded;
  const sign = signOf(trade.direction);
  const next = new Decimal(nextBestPrice);
  const corrected = round(next.minus(next.abs().times(MANIFEST_ERROR_PREMIUM).times(sign)));
  const isWorseForCounterparty = corrected.minus(traded).times(sign).lt(0);
  return isWorseForCounterparty ? traded : corrected;
}

/** A cancellation removes the trade (11.16); relief lifts only the default charge (10.3). */
function halfHoursOf(settlement: TradeSettlementCase): HalfHour[] {
  const { trade, cancelledMw, relievedMw } = settlement;
  return Array.from({ length: halfHoursIn(trade) }, (_, index) => {
    const start = plusMinutes(trade.start, 30 * index);
    const deliveredMw = settlement.deliveredMw?.[index];
    if (deliveredMw === undefined || deliveredMw === null) {
      throw new CaseError('missing-input', `deliveredMw[${index}], from ${start}, is not known`);
    }
    const owedMw = new Decimal(trade.volumeMw).minus(cancelledMw?.[index] ?? 0);
    const shortfallMw = Decimal.max(0, owedMw.minus(deliveredMw).minus(relievedMw?.[index] ?? 0));
    return { start, owedMw, deliveredMw, shortfallMw };
  });
}

/** Undelivered energy is repriced to the default price, never in the counterparty's favour. */
function defaultRateOf({ direction, defaultPrice }: SettledTrade, price: Decimal): Decimal {
  if (defaultPrice === undefined || defaultPrice === null) {
    throw new CaseError('missing-input', 'trade.defaultPrice is needed to charge the shortfall');
  }
  return Decimal.max(0, price.minus(defaultPrice).times(signOf(direction)));
}

/** A positive amount is paid by the operator. The case must have been parsed. */
export function settleTrade(settlement: TradeSettlementCase): TradeSettlementResult {
  const { trade } = settlement;
  const price = settledPriceOf(settlement);
  const halfHours = halfHoursOf(settlement);
  const energyMwh = sum(halfHours.map(({ owedMw }) => owedMw)).div(2);
  const shortfallMwh = sum(halfHours.map(({ shortfallMw }) => shortfallMw)).div(2);
  const defaultRate = shortfallMwh.isZero() ? undefined : defaultRateOf(trade, price);

  const tradeAmount = round(energyMwh.times(price).times(signOf(trade.direction)));
  const defaultCharge = defaultRate ? round(shortfallMwh.times(defaultRate)) : new Decimal(0);
  return {
    price: formatPrice(price),
    energyMwh: formatEnergy(energyMwh),
    shortfallMwh: formatEnergy(shortfallMwh),
    tradeAmount: formatMoney(tradeAmount),
    defaultCharge: formatMoney(defaultCharge),
    net: formatMoney(tradeAmount.minus(defaultCharge)),
    working: {
      clause: 'Procurement Framework 10.3-10.6, 11.16, 11.20',
      tradedPrice: trade.price,
      defaultChargePerMwh: defaultRate ? formatPrice(defaultRate) : null,
      halfHours: halfHours.map(({ start, owedMw, deliveredMw, shortfallMw }) => ({
        start,
        owedMw: owedMw.toNumber(),
        deliveredMw,
        shortfallMw: shortfallMw.toNumber(),
      })),
    },
  };
}
