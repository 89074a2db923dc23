import type { Currency } from '#domain';
import type { NtcStage, NtcTerms } from '../case';
import type { CapacityType, NtcMethod } from '../result';
import { accessRulesValue } from './access-rules';
import { auctionRevenueValue } from './auction-revenue';
import { couplingRerunValue } from './coupling-rerun';
import type { HourlyValue, Missing, Restriction } from './hourly-value';
import { imbalanceValue } from './imbalance';
import { marketSpreadValue } from './market-spread';
import { medianPriceValue } from './median-price';

type Valuer = (restriction: Restriction) => HourlyValue | Missing;

/** The lines that each method gives, in order. */
export const VALUERS: Record<NtcMethod, [Currency, Valuer][]> = {
  '1': [['EUR', accessRulesValue]],
  '2.1': [['EUR', couplingRerunValue]],
  '2.2': [['EUR', marketSpreadValue]],
  '3': [
    ['GBP', (restriction) => imbalanceValue('gb', restriction)],
    ['EUR', (restriction) => imbalanceValue('remote', restriction)],
  ],
  '4a': [['EUR', auctionRevenueValue]],
  '4b': [['EUR', medianPriceValue]],
};

/** Tables 1 and 2. */
export function methodOf(terms: NtcTerms, stage: NtcStage, capacity: CapacityType): NtcMethod {
  const isDayAhead = stage.stage === 'day-ahead';
  if (capacity === 'allocated') return isDayAhead ? '1' : '3';
  if (terms.regime === 'implicit') return stage.coupling ? '2.1' : '2.2';
  if (isDayAhead) return '2.2';
  return stage.auction?.offeredMw === 0 ? '4b' : '4a';
}
