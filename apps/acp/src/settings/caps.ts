import type { Caps } from '#clearing';
import { Decimal, MAX_VOLUME_MW, type DecimalText, type Fault } from '#domain';
import { BidPriceField, WholeField } from '#platform';

export type { Caps };

export const PRICE_CAP = 'Every price must be below it';
export const PRICE_FLOOR = 'Every price must be above it';

export class VolumeCap {
  @WholeField({
    optional: true,
    nullable: true,
    min: 1,
    max: MAX_VOLUME_MW,
    description: 'The most MW in one bid',
  })
  maxVolumeMw?: number | null;
}

export class OwnLimits extends VolumeCap {
  @BidPriceField({ optional: true, nullable: true, description: PRICE_CAP })
  priceCap?: DecimalText | null;

  @BidPriceField({ optional: true, nullable: true, description: PRICE_FLOOR })
  priceFloor?: DecimalText | null;
}

export function priceRangeFaults({ priceCap, priceFloor }: Partial<Caps>): Fault[] {
  if (!priceCap || !priceFloor || new Decimal(priceFloor).lt(priceCap)) return [];
  const message = `(${priceFloor}) must be below priceCap (${priceCap})`;
  return [{ path: 'priceFloor', code: 'floor-not-below-cap', message }];
}
