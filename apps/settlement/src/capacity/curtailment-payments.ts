import type { EntityManager } from 'typeorm';
import { Decimal, formatPrice, groupBy, sum } from '#domain';
import type { Instant, Month } from '#domain';
import type { FlowUnit } from '../market-data/lookup';
import { CLAIM_ITEMS, valueHolder } from './claim-lines';
import { loadLinkMonth } from './link-month';
import { recordedValues, type RecordedValue } from './recorded-values';

export interface CurtailmentPayments {
  /** As `access-rules-prices`. */
  paid: RecordedValue[];
  /** Where holders are owed an amount that is not yet known. */
  unpaid: FlowUnit[];
}

/** What a MWh that was curtailed before the firmness deadline cost the owner, after the cap. */
export async function curtailmentPaymentsOf(
  manager: EntityManager,
  interconnector: string,
  month: Month,
  now: Instant,
): Promise<CurtailmentPayments> {
  const linkMonth = await loadLinkMonth(manager, interconnector, month, now);
  const curtailed = linkMonth.claims.filter(({ claim }) => claim.reason === 'security');
  if (!linkMonth.cap || linkMonth.holds.length > 0) {
    return { paid: [], unpaid: curtailed.map(({ slot }) => slot) };
  }
  const lines = [...new Set(curtailed.map(({ claim }) => claim.participant))]
    .flatMap((holder) => valueHolder(linkMonth, holder).lines)
    .flatMap(({ item, start, end, direction, amount, volumeMw, minutes }) =>
      item === CLAIM_ITEMS.security && start && end && direction && amount && volumeMw && minutes
        ? { start, end, direction, amount, mwMinutes: new Decimal(volumeMw).times(minutes) }
        : [],
    );
  const units = groupBy(lines, ({ direction, start }) => `${direction} ${start}`);
  const rows = [...units.values()].map((unit) => {
    const [{ start, end, direction }] = unit;
    const price = sum(unit.map(({ amount }) => amount))
      .times(60)
      .div(sum(unit.map(({ mwMinutes }) => mwMinutes)));
    return { interconnector, direction, start, end, price: formatPrice(price.toDecimalPlaces(12)) };
  });
  const paid = recordedValues(`curtailment payments of ${month}`, 'access-rules-prices', rows);
  return { paid, unpaid: [] };
}
