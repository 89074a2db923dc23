import { DateTime } from 'luxon';
import { z } from 'zod';
import { envelopeOf, ImpossibleRecord, isRecord, readRecords } from '../documents/records';
import { decimal, list, name } from '../documents/values';
import type { XmlDocument } from '../documents/xml';
import { RATE_FORMAT, rateOf } from '../market/exchange-rate';
import type { MarketFile } from '../market/market-file';
import type { ReadOptions } from '../read-options';
import { refusedFile } from '../table/unreadable-file';
import { ratesFile, wholeMonth } from './rates-file';

const MONTH_LIST = z.object({ '@Period': name, exchangeRate: list });
const RATE = z.object({ rateNew: decimal });

export function readHmrcXml(
  { root, content }: XmlDocument,
  options: ReadOptions,
): MarketFile | undefined {
  if (root !== 'exchangeRateMonthList') return undefined;
  const { '@Period': period, exchangeRate } = envelopeOf(MONTH_LIST, content, "HMRC's rates");
  const [first = '', last = ''] = period
    .split(' to ')
    // In British English, Luxon knows September only as "Sept".
    .map((day) => DateTime.fromFormat(day, 'd/MMM/yyyy', { locale: 'en-US', zone: 'utc' }))
    .map((day) => day.toISODate() ?? '');
  const month = wholeMonth(first, last);
  if (!month)
    throw refusedFile('not-a-month', `has the period "${period}", which is not one month`);

  const warnings: string[] = [];
  const euros = exchangeRate.filter((rate) => isRecord(rate) && rate.currencyCode === 'EUR');
  const source = { label: 'euro rate', namedBy: ['countryName'], schema: RATE, warnings };
  const rows = readRecords(euros, source, ({ rateNew }) => {
    const eurPerGbp = rateOf(rateNew);
    if (!eurPerGbp) throw new ImpossibleRecord(`rateNew ${RATE_FORMAT}`);
    return [{ month, eurPerGbp }];
  });
  return ratesFile({ rows, warnings }, options);
}
