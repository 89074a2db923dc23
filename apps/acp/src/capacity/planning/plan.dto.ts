import { LONG_TERM_PRODUCTS, type CapacityProduct, type DecimalText } from '#domain';
import { ChoiceField, DateField, DecimalField, JsonField, ListField } from '#platform';
import { MonthField, TextListField, WholeField } from '#platform';
import { CapacityCorridor, CorridorQuery, MW } from '../auctions/auction.dto';

export class SplitRatio {
  @ChoiceField(LONG_TERM_PRODUCTS) product!: CapacityProduct;
  @DecimalField({ example: '0.6' }) ratio!: DecimalText;
}

export class NewSplitRatios {
  @ListField(SplitRatio, { min: 1, max: 3, description: 'The last product takes the rounding' })
  yearlyRatios!: SplitRatio[];

  @ListField(SplitRatio, { optional: true, min: 1, max: 2, description: 'By default all monthly' })
  monthlyRatios?: SplitRatio[];
}

export class SplitRatios extends CapacityCorridor {
  @DateField() validFrom!: string;
  @ListField(SplitRatio) yearlyRatios!: SplitRatio[];
  @ListField(SplitRatio) monthlyRatios!: SplitRatio[];
}

export class YearlyNtc {
  @WholeField({ ...MW, example: 400 }) yearlyNtcMw!: number;
}

export class MonthlyNtc {
  @WholeField({ ...MW, example: 600 }) ntcMw!: number;
}

class ProductShare {
  @ChoiceField(LONG_TERM_PRODUCTS) product!: CapacityProduct;
  @WholeField() volumeMw!: number;
}

const ONCE_KNOWN = { nullable: true, description: 'Null until the monthly NTC is given' };

export class PlannedMonth {
  @MonthField() month!: string;
  @WholeField(ONCE_KNOWN) ntcMw!: number | null;

  @WholeField({ description: 'Sold, or on offer, ahead of the monthly NTC' }) allocatedMw!: number;
  @WholeField() returnedMw!: number;
  @WholeField(ONCE_KNOWN) atcMw!: number | null;
  @WholeField(ONCE_KNOWN) offeredMw!: number | null;
  @WholeField(ONCE_KNOWN) excessMw!: number | null;
  @ListField(ProductShare, { description: 'The split of offeredMw' }) products!: ProductShare[];

  @ListField(ProductShare, { description: 'Final results, less returns. For weeks, the highest' })
  sold!: ProductShare[];

  @WholeField({ description: 'What a monthly auction could offer now' }) availableMw!: number;
  @TextListField() working!: string[];
}

export class CapacityPlan extends CapacityCorridor {
  @WholeField() year!: number;
  @WholeField() yearlyNtcMw!: number;
  @ListField(SplitRatio) yearlyRatios!: SplitRatio[];

  @ListField(ProductShare, { description: 'The monthly volume is the reserve' })
  yearly!: ProductShare[];

  @TextListField() working!: string[];
  @ListField(PlannedMonth) months!: PlannedMonth[];
}

export class PlanQuery extends CorridorQuery {
  @WholeField({ optional: true, min: 2000, max: 2998 }) year?: number;
}

/** For `tieline verify`. */
export class CapacityEvidence {
  @JsonField({ list: true }) case!: object[];
  @JsonField({ list: true }) result!: object[];
}
