import { isBefore, organisationOfOwner, Refusal } from '#domain';
import type { Stamp } from '#platform';
import type { Book } from '../book/book';
import { curtailWithoutAuction } from '../days/coupling';
import { gateSpanOf } from '../nominations/nomination.entities';
import type { Gate } from '../terms/timetable';
import { lapse } from './closing';

export function assertNotCancelled(book: Book, gate: Gate): void {
  const cancelled = book.dayOf(gate.day).cancelledGates[gate.gate];
  if (!cancelled) return;
  const detail = `The ${gate.gate} gate of ${gate.day} was cancelled: ${cancelled.reason}`;
  throw new Refusal('gate-cancelled', detail);
}

/** Annex 4. A gate that is still open nominates nothing when its time comes. */
export function cancelGate(book: Book, gate: Gate, cancelled: Stamp & { reason: string }): void {
  const [{ interconnector }, { day }] = [book, gate];
  assertNotCancelled(book, gate);
  if (!isBefore(book.now, gate.start)) {
    const detail = `Delivery began at ${gate.start}. Only a curtailment can stop it now.`;
    throw new Refusal('too-late', detail);
  }
  const cancelledGates = { ...book.dayOf(day).cancelledGates, [gate.gate]: cancelled };
  book.changeDay(day, { cancelledGates });
  book.write.record(
    'rights.gate-cancelled',
    { interconnector, day, gate: gate.gate, reason: cancelled.reason },
    { also: ['participants', organisationOfOwner(interconnector)] },
  );
  lapse(book.ledger, gateSpanOf(gate), 'nominated', book.nowMs);
  curtailWithoutAuction(book, day, book.nowMs);
}
