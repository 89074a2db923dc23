import { Decimal, FLOW_DIRECTIONS, formatEnergy, MINUTE_MS, oppositeOf, ukDateOf } from '#domain';
import type { DecimalText, FlowDirection, Interval } from '#domain';
import { endLossesOf } from '#platform';
import { gbFactorOf } from '#valuation';
import type { Book } from '../book/book';
import { holdersOf, mwIn, select } from '../ledger/ledger';
import { spanOf } from '../ledger/movement';
import type { DeemedMeteredVolume } from './nomination.dto';

/** Annex 5: what was nominated and not cut, with the losses of each end. */
export function meteredVolumesIn(book: Book, periods: readonly Interval[]): DeemedMeteredVolume[] {
  const { interconnector, ledger, terms } = book;
  return periods.flatMap((period) => {
    const slices = ledger.slices(spanOf(period));
    const facts = terms.factsOn(ukDateOf(period.start));
    const [losses, lossConfirmed] = [endLossesOf(facts), facts?.lossConfirmed ?? false];
    return FLOW_DIRECTIONS.flatMap((direction) => {
      const nominated = { direction, accounts: ['nominated'] } as const;
      return holdersOf(slices.flatMap((slice) => select(slice, nominated))).map((holder) => {
        const mwMinutes = slices
          .map(
            (slice) =>
              (mwIn(slice, { ...nominated, holder }) * (slice.to - slice.from)) / MINUTE_MS,
          )
          .reduce((total, part) => total + part, 0);
        const mwhAt = (factor: Decimal): DecimalText =>
          formatEnergy(factor.times(mwMinutes).div(60));
        // The far end of a flow is where the GB end of the opposite flow would be.
        const shoreOf = (flow: FlowDirection): DecimalText | null =>
          losses ? mwhAt(gbFactorOf(flow, losses)) : null;
        return {
          ...{ interconnector, participant: holder, direction, ...period },
          referenceMwh: mwhAt(new Decimal(1)),
          gbMwh: shoreOf(direction),
          remoteMwh: shoreOf(oppositeOf(direction)),
          lossConfirmed,
        };
      });
    });
  });
}
