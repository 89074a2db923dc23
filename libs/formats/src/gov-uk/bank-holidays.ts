import { z } from 'zod';
import { envelopeOf, hasField, isRecord, readRecords } from '../documents/records';
import { isoDate, list, name } from '../documents/values';
import type { MarketFile } from '../market/market-file';
import { publishedFile } from '../market/published-file';
import type { ReadOptions } from '../read-options';
import { refusedFile } from '../table/unreadable-file';

const ENGLAND_AND_WALES = 'england-and-wales';

const DIVISION = z.object({ division: name, events: list });
const EVENT = z.object({ date: isoDate, title: name });

/** GOV.UK serves all three divisions in one file, and each in a file of its own. */
export function readBankHolidaysJson(json: unknown, options: ReadOptions): MarketFile | undefined {
  const content = isRecord(json) ? (json[ENGLAND_AND_WALES] ?? json) : undefined;
  if (!hasField(content, 'division')) return undefined;
  const { division, events } = envelopeOf(DIVISION, content, "GOV.UK's bank holidays");
  if (division !== ENGLAND_AND_WALES) {
    const message = `holds the bank holidays of ${division}: business days follow England and Wales`;
    throw refusedFile('unrecognised-file', message);
  }
  const warnings: string[] = [];
  const source = { label: 'event', namedBy: ['title'], schema: EVENT, warnings };
  const holidays = readRecords(events, source, ({ date, title }) => [{ date, name: title }]);
  // A day with two names is a holiday all the same.
  const rows = [...new Map(holidays.map((holiday) => [holiday.date, holiday])).values()];
  return publishedFile('bank-holidays', { rows, warnings }, options);
}
