import assert from 'node:assert/strict';
import { Decimal, formatMoney, MAX_DECIMAL_DIGITS, parseDecimal, parsePrice } from '#domain';
import type { DecimalText } from '#domain';
import { OrderBook, type Order, type PriceRange } from './order-book';

/** GB orders are in GBP and remote ones in EUR. */
export interface CouplingInput {
  gb: readonly Order[];
  remote: readonly Order[];
  eurPerGbp: DecimalText;
  toGbMw: number;
  fromGbMw: number;
}

export interface CouplingResult {
  /** In GBP. */
  gbPrice: DecimalText;
  /** In EUR. */
  remotePrice: DecimalText;
  /** Positive towards GB. */
  flowMw: number;
  /** For an hour, congestion rent included, rounded. */
  welfareEur: DecimalText;
}

/** For a price that does not end, as one converted from euros seldom does. */
const ROUNDED_DECIMALS = 18;

/** Narrows two ranges to the prices at which the first zone is no dearer than the second. */
function inOrder(cheap: PriceRange, dear: PriceRange): [PriceRange, PriceRange] {
  return [
    { low: cheap.low, high: Decimal.min(cheap.high, dear.high) },
    { low: Decimal.max(cheap.low, dear.low), high: dear.high },
  ];
}

function midPointOf({ low, high }: PriceRange): Decimal {
  assert(low.lte(high), 'no price supports the flow');
  return low.plus(high).div(2);
}

function textOf(price: Decimal, roundsUp: boolean): DecimalText | undefined {
  if (!price.isFinite()) return undefined;
  const room = MAX_DECIMAL_DIGITS - price.abs().ceil().toFixed().length;
  if (room < 0) return undefined;
  const decimals = price.decimalPlaces() <= room ? room : Math.min(room, ROUNDED_DECIMALS);
  const rounding = roundsUp ? Decimal.ROUND_CEIL : Decimal.ROUND_FLOOR;
  const exact = price.toDecimalPlaces(decimals, rounding).toFixed();
  const padded = parsePrice(exact);
  return parseDecimal(padded) ? padded : exact;
}

/**
 * Couples two zones' step orders over a link without losses, for the greatest welfare.
 *
 * Of the flows that give it, the one nearest zero is taken. Each price is the mid-point of those
 * that support the outcome, where a zone can be dearer than the other only if the link is full
 * towards it. There is no result if a book is empty, or if no order bounds a price on one side.
 */
export function coupleZones(input: CouplingInput): CouplingResult | undefined {
  const { eurPerGbp, toGbMw, fromGbMw } = input;
  assert(toGbMw >= 0 && fromGbMw >= 0, 'a capacity is negative');
  assert(new Decimal(eurPerGbp).gt(0), 'the exchange rate is not positive');
  const [gb, remote] = [new OrderBook(input.gb, eurPerGbp), new OrderBook(input.remote, '1')];
  if (gb.isEmpty || remote.isEmpty) return undefined;

  const flowMw = remote.exportTo(gb, toGbMw).minus(gb.exportTo(remote, fromGbMw));
  let [gbRange, remoteRange] = [gb.pricesAt(flowMw.neg()), remote.pricesAt(flowMw)];
  if (flowMw.lt(toGbMw)) [gbRange, remoteRange] = inOrder(gbRange, remoteRange);
  if (flowMw.gt(-fromGbMw)) [remoteRange, gbRange] = inOrder(remoteRange, gbRange);

  // The importer's price rounds up and the exporter's down, so that no flow runs from dear to cheap.
  const gbPrice = textOf(midPointOf(gbRange).div(eurPerGbp), flowMw.gt(0));
  const remotePrice = textOf(midPointOf(remoteRange), flowMw.lt(0));
  if (gbPrice === undefined || remotePrice === undefined) return undefined;
  const welfareEur = formatMoney(gb.welfareAt(flowMw.neg()).plus(remote.welfareAt(flowMw)));
  return { gbPrice, remotePrice, flowMw: flowMw.toNumber(), welfareEur };
}
