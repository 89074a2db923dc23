import { isDeepStrictEqual } from 'node:util';
import { In } from 'typeorm';
import { groupBy, isBefore, organisationOfParticipant, type Instant } from '#domain';
import { insertRow, insertRows } from '#platform';
import type { Book } from '../book/book';
import { nearDaysOf } from '../book/follow-up';
import { select } from '../ledger/ledger';
import { intervalOf, joinSpans, spanOf } from '../ledger/movement';
import type { Gate } from '../terms/timetable';
import { DocumentRecord, type DocumentedRight } from './document.entity';

/** Each holder's open rights at one gate, as they stood at some time. */
export interface GateRights {
  gate: Gate;
  at: Instant;
  byHolder: Map<string, DocumentedRight[]>;
}

export function rightsAtGate({ ledger }: Book, gate: Gate, at: Instant): GateRights {
  const open = ledger.slices(spanOf(gate)).flatMap(({ from, to, balances }) =>
    select({ balances }, { timeframe: gate.timeframe, accounts: ['open'] }).map((balance) => {
      const { direction, auction, price } = balance.origin;
      const [holder, volumeMw] = [balance.place.holder ?? '', balance.volumeMw];
      return { from, to, holder, direction, auction, price, volumeMw };
    }),
  );
  const byHolder = [...groupBy(joinSpans(open), ({ holder }) => holder)].map(([code, own]) => {
    const rights = own.map(({ from, to, holder, ...right }) => {
      return { ...right, ...intervalOf({ from, to }) };
    });
    return [code, rights] as const;
  });
  return { gate, at, byHolder: new Map(byHolder) };
}

/** Gives a new version to each holder whose rights differ from its last document's. */
export async function issueDocuments(
  book: Book,
  drafts: readonly GateRights[],
  now = book.now,
): Promise<void> {
  if (drafts.length === 0) return;
  const { write, interconnector } = book;
  const issued = await write.manager.find(DocumentRecord, {
    where: { interconnector, day: In([...new Set(drafts.map(({ gate }) => gate.day))]) },
    order: { version: 'ASC' },
  });
  const byGate = groupBy(issued, ({ day, gate }) => `${day} ${gate}`);
  const documents = drafts.flatMap(({ gate: { day, gate, ...times }, at: issuedAt, byHolder }) => {
    const latest = new Map(byGate.get(`${day} ${gate}`)?.map((each) => [each.participant, each]));
    const { timeframe, start, end, closesAt } = times;
    const { timeUnitMinutes } = book.terms.on(day);
    const heading = { interconnector, day, gate, timeframe, start, end, timeUnitMinutes };
    return [...new Set([...latest.keys(), ...byHolder.keys()])].flatMap((participant) => {
      const [last, rights] = [latest.get(participant), byHolder.get(participant) ?? []];
      if (isDeepStrictEqual(last?.rights, rights)) return [];
      const version = (last?.version ?? 0) + 1;
      return { ...heading, participant, version, issuedAt, closesAt, rights };
    });
  });

  // One that fell due while no instance ran is kept, but its holder is not told after the gate.
  const byUse = groupBy(documents, ({ closesAt }) => isBefore(now, closesAt));
  await insertRows(write.manager, DocumentRecord, byUse.get(false) ?? []);
  for (const row of byUse.get(true) ?? []) {
    const { position: document } = await insertRow(write.manager, DocumentRecord, row);
    const { day, gate, participant, version, closesAt } = row;
    write.record(
      'rights.document-issued',
      { interconnector, day, gate, participant, document, version, closesAt },
      { also: organisationOfParticipant(participant) },
    );
  }
}

/** Long-term documents wait for the transfer deadline. Shorter rights get theirs at once. */
export async function reissueDocuments(book: Book): Promise<void> {
  if (book.ledger.posted.length === 0) return;
  const drafts = nearDaysOf(book)
    .flatMap((day) => book.terms.timetableOf(day).gates)
    .filter((gate) => !book.hasClosed(gate))
    .filter((gate) => gate.timeframe !== 'long-term' || !isBefore(book.now, gate.transferDeadline))
    .map((gate) => rightsAtGate(book, gate, book.now));
  await issueDocuments(book, drafts);
}
