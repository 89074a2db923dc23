import { FLOW_DIRECTIONS, msOf, organisationOfOwner, sha256 } from '#domain';
import type { FlowDirection, PriceBasis, RightsDay } from '#domain';
import type { Book } from '../book/book';
import { totalMw } from '../ledger/ledger';
import { covers, intervalOf, joinSpans, spanOf } from '../ledger/movement';
import type { Gate, Timetable } from '../terms/timetable';
import { claimsIn } from './claims';

export function basisOf(book: Book, day: string, direction: FlowDirection): PriceBasis {
  const { couplingFailed, fallbackCancelled } = book.dayOf(day);
  if (fallbackCancelled.includes(direction)) return 'none';
  return couplingFailed ? 'explicit' : book.terms.on(day).priceBasis;
}

function nominationsAt(book: Book, gate: Gate): RightsDay['nominations'] {
  const { interconnector, ledger } = book;
  const made = (book.isCancelled(gate) ? [] : ledger.movementsIn(spanOf(gate))).filter(
    ({ kind, origin }) => kind === 'nominated' && origin.timeframe === gate.timeframe,
  );
  const totals = ledger.slices(spanOf(gate)).flatMap(({ from, to }) =>
    FLOW_DIRECTIONS.map((direction) => {
      const own = made.filter((each) => each.origin.direction === direction && covers(each, from));
      return { from, to, direction, nominatedMw: totalMw(own) };
    }),
  );
  const at = { stage: gate.timeframe, ...(gate.number !== undefined && { gate: gate.number }) };
  return joinSpans(totals).map(({ from, to, ...total }) => {
    return { interconnector, ...intervalOf({ from, to }), ...at, ...total };
  });
}

/** Daily and intraday rights earn nothing unused, but a cancelled gate left their holders no choice. */
function refundsOn(book: Book, { gates, timeUnitMinutes }: Timetable): RightsDay['claims'] {
  const { interconnector, ledger } = book;
  return gates
    .filter((gate) => gate.timeframe !== 'long-term' && book.isCancelled(gate))
    .flatMap((gate) => claimsIn(ledger, spanOf(gate), timeUnitMinutes, gate.timeframe))
    .filter(({ reason }) => reason === 'unnominated')
    .map((claim) => ({ interconnector, ...claim, basis: 'none' }));
}

export function statementOf(book: Book, day: string): RightsDay {
  const { interconnector, ledger } = book;
  const timetable = book.terms.timetableOf(day);
  const span = spanOf(timetable);
  const claims = claimsIn(ledger, span, timetable.timeUnitMinutes).map((claim) => {
    return { interconnector, ...claim, basis: basisOf(book, day, claim.direction) };
  });
  const own = book.capability.flatMap(({ direction, ownMw: capabilityMw, ...when }) => {
    const [from, to] = [Math.max(when.from, span.from), Math.min(when.to, span.to)];
    return from < to ? { from, to, direction, capabilityMw } : [];
  });
  return {
    claims: [...claims, ...refundsOn(book, timetable)].sort(
      (a, b) => msOf(a.start) - msOf(b.start),
    ),
    nominations: timetable.gates.flatMap((gate) =>
      book.hasClosed(gate) ? nominationsAt(book, gate) : [],
    ),
    capability: joinSpans(own).map(({ from, to, ...row }) => {
      return { interconnector, ...intervalOf({ from, to }), ...row };
    }),
  };
}

/** Tells the back office of a day that has rights, unless it has been told just this. */
export function stateDay(book: Book, day: string): void {
  const { interconnector } = book;
  const timetable = book.terms.timetableOf(day);
  if (!book.hasRights(timetable)) return;
  const detail = statementOf(book, day);
  if (detail.claims.length === 0 && detail.nominations.length === 0) return;
  const complete = timetable.gates.every((gate) => book.hasClosed(gate));
  const statedSha256 = sha256(JSON.stringify([complete, detail]));
  if (statedSha256 === book.dayOf(day).statedSha256) return;
  book.changeDay(day, { statedSha256 });
  const also = organisationOfOwner(interconnector);
  book.write.record('rights.day-stated', { interconnector, day, complete }, { also, detail });
}
