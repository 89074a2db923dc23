import type { EntityManager } from 'typeorm';
import { DAY_MS, instantOf, intervalOfMonth, msOf, type Instant } from '#domain';
import { HISTORY_DAYS } from '#valuation';
import type { TermsInForce } from '../../agreements/terms-in-force';
import { loadDeclared } from '../../declarations/declaration.entity';
import { loadVersionsJson } from '../../market-data/market-store';
import { STORED_KINDS } from '../../market-data/series';
import { LinkMonthData, type MonthInputs } from './link-month-data';
import { loadRecorded } from './recorded';

export async function loadMonthInputs(
  manager: EntityManager,
  terms: TermsInForce,
  now: Instant,
): Promise<MonthInputs> {
  const month = intervalOfMonth(terms.month);
  // Method 4b looks before the month, and at agreed days after it.
  const start = instantOf(msOf(month.start) - (HISTORY_DAYS + 1) * DAY_MS);
  const declared = await loadDeclared(manager, terms.interconnector, { ...month, start });
  const subjects = [terms.interconnector, 'GB', terms.sources.remoteZone];
  const kinds = STORED_KINDS.filter((kind) => kind !== 'capacity-results');
  const inMonth = await loadVersionsJson(manager, { kinds, subjects, ...month });
  const agreedMs = declared['agreed-days'].flatMap(({ days }) => days.map(Date.parse));
  const around = { start, end: instantOf(Math.max(msOf(month.end), ...agreedMs) + DAY_MS) };
  const results = await loadVersionsJson(manager, {
    kinds: ['capacity-results'],
    subjects,
    ...around,
  });
  const recorded = await loadRecorded(manager, terms, around, now);
  return { terms, declared, recorded, imported: [inMonth, results] };
}

/** For work on the server's own thread. */
export class MonthData extends LinkMonthData {
  static async load(manager: EntityManager, terms: TermsInForce, now: Instant): Promise<MonthData> {
    return new MonthData(await loadMonthInputs(manager, terms, now));
  }
}
