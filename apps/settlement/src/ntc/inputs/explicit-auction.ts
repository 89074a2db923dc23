import { cetTimeOf, MINUTE_MS, minutesBetween, msOf, plusDays, plusMinutes } from '#domain';
import type { CetTime, DecimalText } from '#domain';
import { HISTORY_DAYS, type NtcInputs } from '#valuation';
import type { Gate } from '../../agreements/agreement.dto';
import { meanPriceOf } from '../../market-data/lookup';
import { offeredAt, resultAt, resultsAt } from './auction-results';
import { nameOf, type Inquiry } from './inquiry';

/** At the slot's time of day. `null` where no auction was held, and `undefined` where that is unknown. */
function priceOn(
  inquiry: Inquiry,
  gate: Gate,
  day: CetTime,
  isEarlier: boolean,
): DecimalText | null | undefined {
  const start = inquiry.data.instantAt(day);
  if (!start) return null;
  const end = plusMinutes(start, minutesBetween(inquiry.slot.start, inquiry.slot.end));
  const results = resultsAt(inquiry, gate, { start, end });
  if (results.length === 0) {
    const unstated = `${nameOf(gate)} on each of the ${HISTORY_DAYS} days before, or a mark that the source is complete for them`;
    const isNone =
      isEarlier && inquiry.during({ start, end }).isComplete('intraday-results', unstated);
    return isNone ? null : undefined;
  }
  const held = results.flatMap(({ value: { price, offeredMw }, startMs, endMs }) => {
    const ms = Math.min(endMs, msOf(end)) - Math.max(startMs, msOf(start));
    return price === null || offeredMw === 0 ? [] : { minutes: ms / MINUTE_MS, value: { price } };
  });
  return held.length === 0 ? null : meanPriceOf(held);
}

/** Method 4b, and the note to Table 1: the days that are available, or else agreed later ones. */
function historyOf(inquiry: Inquiry, gate: Gate): (DecimalText | null)[] | undefined {
  const { date, minutes } = cetTimeOf(inquiry.slot.start);
  const earlier = Array.from({ length: HISTORY_DAYS }, (_, n) =>
    priceOn(inquiry, gate, { date: plusDays(date, n - HISTORY_DAYS), minutes }, true),
  ).filter((price) => price !== undefined);
  if (earlier.length < HISTORY_DAYS) return undefined;
  if (earlier.some((price) => price !== null)) return earlier;

  const [agreed] = inquiry.declared('agreed-days', inquiry.data.declared['agreed-days']) ?? [];
  const days = agreed?.days.toSorted() ?? [];
  const later = days.map((day) => priceOn(inquiry, gate, { date: day, minutes }, false));
  const awaited = days.filter((_, n) => later[n] === undefined);
  if (awaited.length > 0) {
    inquiry.lack('capacity-results', `${nameOf(gate)} on the agreed days ${awaited.join(', ')}`);
  } else if (later.every((price) => price === null)) {
    const wanted = `a price at ${nameOf(gate)} in the ${HISTORY_DAYS} days before`;
    inquiry.lack('capacity-results', `${wanted}, or agreed later days that have one`);
  } else {
    return later.map((price) => price ?? null);
  }
  return undefined;
}

/** Methods 4a and 4b. */
export function auctionInputs(inquiry: Inquiry, gate: Gate): NtcInputs {
  const offeredMw = offeredAt(inquiry, gate);
  if (offeredMw === 0)
    return { auction: { offeredMw, bids: [] }, history: historyOf(inquiry, gate) };
  const result = offeredMw === undefined ? undefined : resultAt(inquiry, gate);
  if (!result) return {};

  const { auction, requestedMw, allocatedMw, price } = result;
  if (price === null) {
    inquiry.lack('capacity-results', `an auction in place of ${auction}, which was not held`);
    return {};
  }
  const ladder =
    requestedMw === 0
      ? []
      : inquiry.single('capacity-bids', ([bid]) => bid?.auction === auction, `of ${auction}`);
  const bids = ladder?.map((bid) => ({ volumeMw: bid.volumeMw, price: bid.price }));
  const ladderMw = bids?.reduce((total, { volumeMw }) => total + volumeMw, 0) ?? requestedMw;
  if (ladderMw !== requestedMw) {
    const totals = `it has ${ladderMw} MW, and the result says that ${requestedMw} were requested`;
    inquiry.lack('capacity-bids', `the whole ladder of ${auction}: ${totals}`);
  }
  return { auction: { offeredMw, bids, allocatedMw, price } };
}
