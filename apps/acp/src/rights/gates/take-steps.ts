import { intervalOfCetDay, msOf, type Instant } from '#domain';
import type { Write } from '#platform';
import { completeDays } from '../../delivery/complete-days';
import { holdTrades } from '../../trades/trade-book';
import { planNextStep, stepsBetween, type Step } from '../book/agenda';
import { Book, type LinkAt } from '../book/book';
import { followUp, shortLoadsOf } from '../book/follow-up';
import { curtailWithoutAuction } from '../days/coupling';
import { issueDocuments, rightsAtGate, type GateRights } from '../documents/issuing';
import { gateSpanOf, loadWishes } from '../nominations/nomination.entities';
import { expireTransfers } from '../transfers/transfer.entity';
import { closeGate } from './closing';

const NO_WISHES = { sets: [], standing: [] };

async function take(write: Write, link: LinkAt, steps: Step[], present: Instant): Promise<void> {
  const days = [...new Set(steps.map(({ day }) => day))].sort();
  const [first, last] = [days[0], days.at(-1)];
  if (first === undefined || last === undefined) return;
  const window = { start: intervalOfCetDay(first).start, end: intervalOfCetDay(last).end };
  const book = await Book.open(write, link, window);
  const shortBefore = shortLoadsOf(book);
  const wishesAt = await loadWishes(write.manager, link.interconnector, days);

  const [drafts, ukDays] = [[] as GateRights[], [] as string[]];
  for (const step of steps) {
    const { day, at } = step;
    if (!book.hasRights(link.terms.timetableOf(day))) continue;
    if (step.type === 'complete-uk-day') ukDays.push(day);
    else if (step.type === 'issue-documents') drafts.push(rightsAtGate(book, step.gate, at));
    else {
      const wishes = book.isCancelled(step.gate) ? NO_WISHES : wishesAt(step.gate);
      closeGate(book.ledger, gateSpanOf(step.gate), wishes, msOf(at));
      curtailWithoutAuction(book, day, msOf(at));
    }
  }
  await issueDocuments(book, drafts, present);
  await followUp(book, shortBefore);

  if (ukDays.length === 0) return;
  await holdTrades(write.manager);
  await completeDays(write, link.interconnector, ukDays, { by: null, at: link.now });
}

/**
 * Does what fell due from one time until the link's `now`, with the link held. Nothing else changes
 * a link before this has run, so the outcome is the same however late it is.
 */
export async function takeSteps(
  write: Write,
  link: LinkAt,
  { from, present }: { from: Instant; present: Instant },
): Promise<void> {
  await expireTransfers(write, link.interconnector, link.now);
  await take(write, link, stepsBetween(link.terms, from, link.now), present);
  await planNextStep(write.manager, link);
}
