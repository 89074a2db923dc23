import { cetMonthOf, overlapOf } from '#domain';
import type { ImbalanceStep, NtcInputs } from '#valuation';
import type { Gate } from '../../agreements/agreement.dto';
import { meanPriceOf } from '../../market-data/lookup';
import { spreadInputs } from '../../market-data/zone-prices';
import type { Inquiry } from './inquiry';

/** Method 1. What holders were paid here is such a price, and one that is imported replaces it. */
export function accessRulesInputs(inquiry: Inquiry, gate: Gate): NtcInputs {
  const supplied = inquiry.supplied('access-rules-prices');
  if (supplied) return { accessRulesPrice: meanPriceOf(supplied) };
  const awaited = inquiry.data.recorded.unpaidCurtailments.find(
    (unit) => unit.direction === inquiry.slot.direction && overlapOf(unit, inquiry.slot),
  );
  if (awaited) {
    const month = cetMonthOf(awaited.start);
    inquiry.lack(
      'access-rules-prices',
      `the capacity settlement of ${month}, which is not complete`,
    );
    return {};
  }
  if (inquiry.data.terms.sources.accessRulesPrice === 'spread') return spreadInputs(inquiry, gate);
  inquiry.lack('access-rules-prices', 'a row');
  return {};
}

/** Method 3. The cut leaves the link in surplus at the sending end. */
export function imbalanceIn(inquiry: Inquiry, end: 'gb' | 'remote'): ImbalanceStep[] | undefined {
  const { sources, ntc } = inquiry.data.terms;
  const [zone, currency] = end === 'gb' ? ['GB', 'GBP'] : [sources.remoteZone, 'EUR'];
  const isSending = (end === 'gb') === (inquiry.slot.direction === 'from-gb');
  const steps = inquiry.steps(
    'imbalance-prices',
    (row) => row.zone === zone && row.currency === currency,
  );
  if (!steps) inquiry.lack('imbalance-prices', `${zone} in ${currency}`);
  else if (ntc.imbalanceSign === 'system' && steps.some(({ value }) => !value.state)) {
    inquiry.lack('imbalance-prices', `the state of the system in ${zone}`);
  }
  return steps?.map(({ minutes, value: { price, surplusPrice = price, state } }) => ({
    minutes,
    price: isSending ? surplusPrice : price,
    state,
  }));
}
