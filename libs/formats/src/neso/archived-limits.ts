import { DAY_MS, MINUTE_MS } from '#domain';
import type { MarketFile } from '../market/market-file';
import type { ReadOptions } from '../read-options';
import { date } from '../table/cells/dates';
import { countFromOne } from '../table/cells/quantities';
import { text } from '../table/cells/text';
import { CENTRAL_EUROPE, instantsAt, intervalOf } from '../table/cells/wall-clock';
import { Refusal, type Column } from '../table/column';
import type { Layout, TableFormat } from '../table/layout';
import { AUCTION_TYPE, FROM_GB, limitsFormat, readValues, TO_GB, type NesoLimit } from './limits';

const HOUR_MS = 60 * MINUTE_MS;

const DATE: Column<string> = { names: ['Operational Date'], type: date, distinctive: true };
const VERSION: Column<number> = { names: ['Version'], type: countFromOne };
const REASON: Column<string> = {
  names: ['Reason For Reduction', 'Reason For Restriction'],
  type: text,
};

const HOUR: Column<number> = {
  names: ['Hourly Time Period (GMT)'],
  distinctive: true,
  type: {
    refuseNote: (note) =>
      /^(gmt|utc|)$/.test(note) ? undefined : new Refusal('unknown-zone', 'must be in GMT'),
    read(cell) {
      const [, from, to] = /^(\d\d?):00 ?(?:to|-) ?(\d\d?):00$/i.exec(cell.text) ?? [];
      const isAnHour = Number(from) < 24 && (Number(from) + 1) % 24 === Number(to) % 24;
      return isAnHour
        ? Number(from)
        : new Refusal('not-a-time', 'is not an hour such as 22:00 to 23:00');
    },
  },
};

const LAYOUT: Layout<NesoLimit> = {
  name: "NESO's archived NTC data",
  origin: 'published',
  decimalMark: '.',
  columns: [DATE, AUCTION_TYPE, VERSION, HOUR, TO_GB, FROM_GB, REASON],
  rowReader() {
    const previousStarts = new Map<string, number>();
    return (row) => {
      const [day, hour] = [row.required(DATE), row.required(HOUR)];
      const [gate, version] = [row.required(AUCTION_TYPE), row.required(VERSION)];
      const values = readValues(row, { toGb: REASON, fromGb: REASON });
      if (!day || hour === undefined || !gate || !version) return undefined;

      const upload = JSON.stringify([day, gate, version]);
      const [first, second] = startsOf(day, hour);
      // The 25-hour day begins and ends with 22:00 GMT, and only the order tells which is which.
      const previous = previousStarts.get(upload);
      const isLast = first !== undefined && previous !== undefined && previous > first + HOUR_MS;
      const startMs = isLast ? (second ?? first) : first;
      if (startMs === undefined) {
        row.refuse(HOUR, new Refusal('no-such-time', `is not in the 23-hour day of ${day}`));
        return undefined;
      }
      previousStarts.set(upload, startMs);
      return values && { ...gate, ...intervalOf(startMs, 60), ...values, version };
    };
  },
};

/** An archived day is the continental day that starts on the evening of its date. */
function startsOf(day: string, hour: number): number[] {
  const midnight = Date.parse(day);
  const [dayStart = 0] = instantsAt(CENTRAL_EUROPE, midnight + DAY_MS);
  const [dayEnd = 0] = instantsAt(CENTRAL_EUROPE, midnight + 2 * DAY_MS);
  return [midnight, midnight + DAY_MS]
    .map((ms) => ms + hour * HOUR_MS)
    .filter((ms) => ms >= dayStart && ms < dayEnd);
}

export function archivedLimitsFormat(options: ReadOptions): TableFormat<MarketFile> {
  return limitsFormat(LAYOUT, options);
}
