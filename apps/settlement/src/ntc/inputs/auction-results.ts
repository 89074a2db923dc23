import { msOf, type CapacityResult, type Interval } from '#domain';
import type { Gate } from '../../agreements/agreement.dto';
import { meanMwOf } from '../../market-data/lookup';
import type { Version } from '../../market-data/timeline';
import { nameOf, type Inquiry } from './inquiry';

/** A gate's results that touch an interval. One that was cancelled gives way to one that was held. */
export function resultsAt(
  inquiry: Inquiry,
  gate: Gate,
  interval: Interval = inquiry.slot,
): Version<CapacityResult>[] {
  const isOwn = (row: CapacityResult): boolean =>
    row.gate === undefined && gate.auctionSuffix !== undefined
      ? row.stage === gate.stage && row.auction.endsWith(gate.auctionSuffix)
      : inquiry.isAt(row, gate);
  const results = inquiry.standing('capacity-results', isOwn, interval);
  const held = results.filter(({ value }) => value.price !== null);
  const found = held.length > 0 ? held : results;
  for (const result of found) inquiry.cite('capacity-results', result);
  return found;
}

/** The one result that covers the slot. */
export function resultAt(inquiry: Inquiry, gate: Gate): CapacityResult | undefined {
  const [result, another] = resultsAt(inquiry, gate);
  const { start, end } = inquiry.slot;
  if (result && !another && result.startMs <= msOf(start) && result.endMs >= msOf(end)) {
    return result.value;
  }
  const which = result ? 'one result, and no more, for the whole market time unit' : 'the result';
  inquiry.lack('capacity-results', `${which} at ${nameOf(gate)}`);
  return undefined;
}

/** An auction of 0 MW does not take place, so its specification may be all that there is. */
export function offeredAt(inquiry: Inquiry, gate: Gate): number | undefined {
  const specified =
    resultsAt(inquiry, gate).length === 0 &&
    inquiry.steps('offered-capacity', (row) => inquiry.isAt(row, gate));
  if (!specified) return resultAt(inquiry, gate)?.offeredMw;
  const offers = specified.map(({ minutes, value }) => ({ minutes, value: value.offeredMw }));
  return meanMwOf(offers).toNumber();
}
