import { halfHourFaults, isBefore, minutesBetween, plusMinutes, Refusal } from '#domain';
import type { Fault, Instant, Interval } from '#domain';
import type { Draft } from '#platform';
import type { Part } from '../trades/trade-changes';
import { owedMwOf } from '../trades/trade-life';
import type { TradeRecord } from '../trades/trade.entity';
import type { Alternative, NewRequest, OfferedAlternative, RequestType } from './request.dto';

/** A cancellation takes up to its volume. An alternative moves all of it, so all must be there. */
export function mostMwFor(type: RequestType, trade: TradeRecord, part: Interval): number {
  const pick = type === 'alternative' ? Math.min : Math.max;
  return owedMwOf(trade, part).reduce((most, mw) => pick(most, mw));
}

function partFaults(trade: TradeRecord, part: Interval): Fault[] {
  const message = `must be within the trade, from ${trade.start} to ${trade.end}`;
  const outside = (['start', 'end'] as const)
    .filter((path) => isBefore(part[path], trade.start) || isBefore(trade.end, part[path]))
    .map((path) => ({ path, code: 'outside-trade', message }));
  return outside.length > 0 ? outside : halfHourFaults(part);
}

function alternativeOf(offer: OfferedAlternative, trade: TradeRecord, part: Interval): Alternative {
  const { interconnector = trade.interconnector, start = part.start } = offer;
  const end = offer.end ?? plusMinutes(start, minutesBetween(part.start, part.end));
  return { interconnector, start, end };
}

function alternativeFaults(
  alternative: Alternative,
  replaced: Alternative,
  registeredLinks: readonly string[],
): Fault[] {
  const faults = halfHourFaults(alternative, 'alternative');
  if (!registeredLinks.includes(alternative.interconnector)) {
    const message = `must be a link that you are registered for: ${registeredLinks.join(', ')}`;
    faults.push({ path: 'alternative.interconnector', code: 'link-not-registered', message });
  }
  // Otherwise it would buy more power at the old price, with no auction.
  const minutes = minutesBetween(replaced.start, replaced.end);
  if (faults.length === 0 && minutesBetween(alternative.start, alternative.end) !== minutes) {
    const message = `must be ${minutes} minutes after its start, as for the part that it replaces`;
    faults.push({ path: 'alternative.end', code: 'wrong-length', message });
  }
  const terms = ['interconnector', 'start', 'end'] as const;
  if (terms.every((name) => alternative[name] === replaced[name])) {
    const message = 'must give another link or another time';
    faults.push({ path: 'alternative', code: 'no-change', message });
  }
  return faults;
}

function presenceFaults(draft: Draft<NewRequest>): Fault[] {
  const { type } = draft.sound;
  const path = 'alternative';
  if (type === undefined || (type === 'alternative') === draft.has(path)) return [];
  return type === 'alternative'
    ? [{ path, code: 'required', message: 'is required' }]
    : [{ path, code: 'unknown-field', message: 'is only for the type alternative' }];
}

export type Terms = Part & { type: RequestType; reason: string; alternative: Alternative | null };

/** Fills in what the request leaves to the trade, or refuses it. */
export function acceptTerms(
  draft: Draft<NewRequest>,
  trade: TradeRecord,
  registeredLinks: readonly string[],
): Terms {
  const { start = trade.start, end = trade.end, alternative: offer } = draft.sound;
  const part = { start, end };
  const faults = partFaults(trade, part);
  const alternative = offer ? alternativeOf(offer, trade, part) : null;
  if (alternative && draft.faults.length + faults.length === 0) {
    faults.push(...alternativeFaults(alternative, { ...trade, ...part }, registeredLinks));
  }
  const { type, reason, volumeMw } = draft.accept([...faults, ...presenceFaults(draft)]);

  const leftMw = mostMwFor('cancellation', trade, part);
  if (leftMw === 0) {
    throw new Refusal('out-of-order', `Trade ${trade.id} is cancelled from ${start} to ${end}.`);
  }
  const terms = { type, reason, ...part, volumeMw: volumeMw ?? leftMw, alternative };
  const mostMw = mostMwFor(type, trade, part);
  const message = `must be at most the ${mostMw} MW that are left of the trade at that time`;
  draft.accept(terms.volumeMw > mostMw ? [{ path: 'volumeMw', code: 'too-high', message }] : []);
  return terms;
}

/** Procurement Framework 11.9 and 11.13. A problem can be reported at any time. */
export function assertBeforeGate(terms: Terms, gateMinutes: number, now: Instant): void {
  if (terms.type === 'problem') return;
  for (const { start } of [terms, terms.alternative ?? terms]) {
    const gate = plusMinutes(start, -gateMinutes);
    if (isBefore(now, gate)) continue;
    throw new Refusal('too-late', `The nomination gate for ${start} closed at ${gate}.`);
  }
}
