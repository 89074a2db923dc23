import { MINUTE_MS, msOf, type Instant } from '#domain';
import type { MarketFile } from '../market/market-file';
import type { ReadOptions } from '../read-options';
import { text } from '../table/cells/text';
import { utcTime } from '../table/cells/times';
import { intervalOf } from '../table/cells/wall-clock';
import { FileRefusal, Refusal, type Column } from '../table/column';
import type { Layout, TableFormat } from '../table/layout';
import { AUCTION_TYPE, FROM_GB, limitsFormat, readValues, TO_GB, type NesoLimit } from './limits';

const UPLOADED: Column<Instant> = { names: ['Data Upload Time'], type: utcTime, distinctive: true };
const START: Column<Instant> = {
  names: ['Operational Period Start Date and Time', 'Operational Period Start Date & Time'],
  type: utcTime,
  distinctive: true,
};
const toGb: Column<string> = { names: ['Reason For Restriction To GB'], type: text };
const fromGb: Column<string> = { names: ['Reason For Restriction From GB'], type: text };

const LAYOUT: Layout<NesoLimit> = {
  name: "NESO's NTC data",
  origin: 'published',
  decimalMark: '.',
  columns: [UPLOADED, AUCTION_TYPE, START, TO_GB, toGb, FROM_GB, fromGb],
  rowReader: () => (row) => {
    const [gate, start] = [row.required(AUCTION_TYPE), row.required(START)];
    const [uploadedAt, values] = [row.optional(UPLOADED), readValues(row, { toGb, fromGb })];
    const refusal = start && offTheHour(start);
    if (refusal) row.refuse(START, refusal);
    if (!gate || !start || !values) return undefined;
    return {
      ...gate,
      ...intervalOf(msOf(start), 60),
      ...values,
      ...(uploadedAt && { uploadedAt }),
    };
  },
};

/** The file gives no ends. Were its periods shorter, the rows on the hour would be misread too. */
function offTheHour(start: Instant): Refusal | undefined {
  const minutes = (msOf(start) / MINUTE_MS) % 60;
  if (minutes === 0) return undefined;
  const Kind = minutes % 15 === 0 ? FileRefusal : Refusal;
  return new Kind('not-on-the-hour', "is not on the hour, and NESO's periods are read as hours");
}

export function currentLimitsFormat(options: ReadOptions): TableFormat<MarketFile> {
  return limitsFormat(LAYOUT, options);
}
