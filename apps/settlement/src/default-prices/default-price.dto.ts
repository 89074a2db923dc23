import { DIRECTIONS, type DecimalText, type Direction, type Instant } from '#domain';
import { ChoiceField, DecimalField, FlagField, InstantField, ListField } from '#platform';

export class UnpricedLot {
  @ChoiceField(DIRECTIONS) direction!: Direction;
  @InstantField() start!: Instant;
  @InstantField() end!: Instant;

  @DecimalField({ optional: true, description: "By default GB's stored day-ahead price" })
  referencePrice?: DecimalText;
}

export class DefaultPriceRequest {
  @ListField(UnpricedLot, { min: 1, max: 100 }) lots!: UnpricedLot[];
  @DecimalField({ description: '£/MWh below the reference for a buy, and above it for a sell' })
  margin!: DecimalText;

  @FlagField({ optional: true, description: 'One reference price for all the lots' })
  averaged?: boolean;
}

class PricedLot extends UnpricedLot {
  @DecimalField() defaultPrice!: DecimalText;
}

export class DefaultPrices {
  @ListField(PricedLot) lots!: PricedLot[];
}
