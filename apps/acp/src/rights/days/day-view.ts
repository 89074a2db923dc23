import { FLOW_DIRECTIONS, Refusal } from '#domain';
import type { Book, LinkAt } from '../book/book';
import type { Gate } from '../terms/timetable';
import type { LinkDay, NominationGate } from './day.dto';
import { basisOf } from './statement';

export function findGate({ terms }: LinkAt, day: string, name: string): Gate {
  const { gates } = terms.timetableOf(day);
  const found = gates.find(({ gate }) => gate === name);
  if (found) return found;
  const names = gates.map(({ gate }) => gate).join(', ');
  throw new Refusal('not-found', `There is no gate ${name} on ${day}. Its gates are ${names}.`);
}

export function gateViewOf(book: Book, gate: Gate): NominationGate {
  const { number, ...times } = gate;
  const cancelled = book.dayOf(gate.day).cancelledGates[gate.gate] ?? null;
  const byClock = book.hasClosed(gate) ? 'closed' : 'open';
  return { ...times, status: cancelled ? 'cancelled' : byClock, cancelled };
}

export function dayViewOf(book: Book, day: string): LinkDay {
  const { gates, ...timetable } = book.terms.timetableOf(day);
  return {
    interconnector: book.interconnector,
    ...timetable,
    gates: gates.map((gate) => gateViewOf(book, gate)),
    couplingFailed: book.dayOf(day).couplingFailed,
    pricing: FLOW_DIRECTIONS.map((direction) => {
      return { direction, basis: basisOf(book, day, direction) };
    }),
    complete: gates.every((gate) => book.hasClosed(gate)),
  };
}
