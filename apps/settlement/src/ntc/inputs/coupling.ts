import { coupleZones, type Order } from '#clearing';
import { Decimal, oppositeOf } from '#domain';
import type { CouplingOutcome, NtcInputs, NtcStage } from '#valuation';
import type { Gate } from '../../agreements/agreement.dto';
import { rateOf } from '../../market-data/zone-prices';
import { nameOf, type Inquiry } from './inquiry';
import { reachOf, stagesOf } from './stages';

type Outcomes = NonNullable<NtcInputs['coupling']>;

function suppliedOutcomes(inquiry: Inquiry, gate: Gate, restrictedMw: number): Outcomes {
  const isOwn = (row: { stage: string; gate?: number }): boolean => inquiry.isAt(row, gate);
  const row = inquiry.single('coupling-outcomes', isOwn, `a row for ${nameOf(gate)}`);
  if (!row) return {};
  const sign = inquiry.slot.direction === 'to-gb' ? 1 : -1;
  const moreMw = new Decimal(row.rerunFlowMw).minus(row.actualFlowMw).times(sign);
  // A rerun that lifts more would let two lines claim one rent.
  if (moreMw.lt(0) || moreMw.gt(restrictedMw)) {
    const wanted = `a rerun of ${nameOf(gate)} that lifts only this line's ${restrictedMw} MW`;
    inquiry.lack('coupling-outcomes', wanted);
  }
  const outcomeOf = (run: 'actual' | 'rerun'): CouplingOutcome => ({
    gbPrice: row[`${run}GbPrice`],
    remotePrice: row[`${run}RemotePrice`],
    flowMw: row[`${run}FlowMw`],
  });
  return { actual: outcomeOf('actual'), rerun: outcomeOf('rerun') };
}

function bookOf(inquiry: Inquiry, gate: Gate, zone: string, currency: string): Order[] | undefined {
  return inquiry.single(
    'order-books',
    (orders) =>
      orders.every(
        (row) => row.zone === zone && row.currency === currency && inquiry.isAt(row, gate),
      ),
    `${zone} in ${currency} for ${nameOf(gate)}`,
  );
}

function offeredToCoupling(stage: NtcStage): Decimal {
  return Decimal.max(0, new Decimal(reachOf(stage).limitedMw).minus(stage.allocatedMw));
}

/** Couples the two books as the link was offered, and again with only this line's cut lifted. */
function rerunOutcomes(
  inquiry: Inquiry,
  gate: Gate,
  stage: NtcStage,
  restrictedMw: number,
): Outcomes {
  const { direction, gates } = inquiry.slot;
  const gb = bookOf(inquiry, gate, 'GB', 'GBP');
  const remote = bookOf(inquiry, gate, inquiry.data.terms.sources.remoteZone, 'EUR');
  const opposite = stagesOf(inquiry.towards(oppositeOf(direction)))?.[gates.indexOf(gate)];
  const eurPerGbp = inquiry.data.rate?.value.eurPerGbp;
  if (!gb || !remote || !opposite || !eurPerGbp) return {};

  const outcomeWith = (liftedMw: number): CouplingOutcome | undefined => {
    const ownMw = offeredToCoupling(stage).plus(liftedMw).toNumber();
    const otherMw = offeredToCoupling(opposite).toNumber();
    const [toGbMw, fromGbMw] = direction === 'to-gb' ? [ownMw, otherMw] : [otherMw, ownMw];
    const coupled = coupleZones({ gb, remote, eurPerGbp, toGbMw, fromGbMw });
    if (!coupled) inquiry.lack('order-books', `orders that give a price at ${nameOf(gate)}`);
    const { gbPrice, remotePrice, flowMw } = coupled ?? {};
    return coupled && { gbPrice, remotePrice, flowMw };
  };
  return { actual: outcomeWith(0), rerun: outcomeWith(restrictedMw) };
}

/** Method 2, option 1. Outcomes that are supplied are preferred to a rerun of our own. */
export function couplingInputs(
  inquiry: Inquiry,
  gate: Gate,
  stage: NtcStage,
  restrictedMw: number,
): NtcInputs {
  rateOf(inquiry);
  const isSupplied =
    inquiry.data.terms.sources.coupling === 'supplied' ||
    inquiry.standing('coupling-outcomes', (row) => inquiry.isAt(row, gate)).length > 0;
  return {
    coupling: isSupplied
      ? suppliedOutcomes(inquiry, gate, restrictedMw)
      : rerunOutcomes(inquiry, gate, stage, restrictedMw),
  };
}
