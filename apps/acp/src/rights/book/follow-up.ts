import { cetDaysOf, FLOW_DIRECTIONS, organisationOfOwner, plusDays } from '#domain';
import { reassess } from '../../delivery/reassess';
import { holdTrades } from '../../trades/trade-book';
import { loadsIn, shortageMwOf, type Load } from '../curtailment/shortage';
import { DayRecord } from '../days/day.entity';
import { stateDay } from '../days/statement';
import { storeMovements } from '../ledger/ledger-store';
import { intervalOf, type Span } from '../ledger/movement';
import { cetDayOf } from '../terms/cet-days';
import { MAX_DAYS_BEFORE } from '../terms/timetable';
import type { Book } from './book';

export function shortLoadsOf({ ledger, capability }: Book): Load[] {
  const loads = loadsIn(ledger, capability, ledger.window);
  return loads.filter(({ takenMw, capabilityMw }) => takenMw > capabilityMw);
}

function hullOf(spans: readonly Span[]): Span {
  return spans.reduce((a, b) => ({ from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) }));
}

/** Tells of the minutes that are shorter than they were. */
function tellOfShortage(book: Book, before: readonly Load[]): void {
  const { interconnector } = book;
  const isKnown = (load: Load): boolean => {
    const sharedMs = before
      .filter(
        (known) => known.direction === load.direction && shortageMwOf(known) >= shortageMwOf(load),
      )
      .map(({ from, to }) => Math.max(0, Math.min(to, load.to) - Math.max(from, load.from)));
    return sharedMs.reduce((total, ms) => total + ms, 0) === load.to - load.from;
  };
  const found = shortLoadsOf(book).filter((load) => !isKnown(load));
  for (const direction of FLOW_DIRECTIONS) {
    const loads = found.filter((load) => load.direction === direction);
    if (loads.length === 0) continue;
    const shortageMw = Math.max(...loads.map(shortageMwOf));
    book.write.record(
      'rights.shortage-found',
      { interconnector, direction, ...intervalOf(hullOf(loads)), shortageMw },
      { also: organisationOfOwner(interconnector) },
    );
  }
}

/** The book's days on which a gate may have closed, or a document be due. */
export function nearDaysOf({ window, now }: Book): string[] {
  const last = plusDays(cetDayOf(now), MAX_DAYS_BEFORE + 1);
  return cetDaysOf(window).filter((day) => day <= last);
}

/** Stores a book's changes, with all that follows from them. */
export async function followUp(book: Book, shortBefore: readonly Load[]): Promise<void> {
  const { write, interconnector, ledger } = book;
  await storeMovements(write.manager, interconnector, ledger.posted);
  tellOfShortage(book, shortBefore);

  const hasCuts = ledger.movementsIn(ledger.window).some(({ kind }) => kind === 'curtailed');
  for (const day of hasCuts ? cetDaysOf(book.window) : nearDaysOf(book)) stateDay(book, day);
  if (book.changedDays.size > 0) {
    const days = [...book.changedDays.values()];
    await write.manager.upsert(DayRecord, days, ['interconnector', 'day']);
  }

  const flows = ledger.posted.filter(
    ({ source, target }) => source.account === 'nominated' || target.account === 'nominated',
  );
  if (flows.length === 0) return;
  await holdTrades(write.manager);
  await reassess(write, [{ interconnector, ...intervalOf(hullOf(flows)) }], book.now);
}
