import { Decimal, type DecimalText, type ImbalancePrice } from '#domain';

/** `surplusPrice` is there only where it differs. */
export function twoPrices(
  price: DecimalText,
  surplusPrice: DecimalText,
): Pick<ImbalancePrice, 'price' | 'surplusPrice'> {
  return new Decimal(price).eq(surplusPrice) ? { price } : { price, surplusPrice };
}

/** A system that is exactly in balance, or whose volume is not given, has no state. */
export function stateWhenShortBy(volume: Decimal | undefined): Pick<ImbalancePrice, 'state'> {
  if (!volume || volume.isZero()) return {};
  return { state: volume.isPositive() ? 'deficit' : 'surplus' };
}
