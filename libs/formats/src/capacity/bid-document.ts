import { DateTime, Duration } from 'luxon';
import { z } from 'zod';
import { CET_ZONE, instantOf, isBefore, msOf, parseBidPrice } from '#domain';
import type { Fault, Instant, Interval } from '#domain';
import { namesSender } from '../bids/sender';
import { envelopeOf } from '../documents/records';
import { count, decimal, instant, list, maybe, name } from '../documents/values';
import type { XmlDocument } from '../documents/xml';
import { assertBidCount } from '../limits';
import { LINK_ENDS } from '../entsoe/border-volumes';
import { lookupTable } from '../lookup-table';
import { zoneNamed } from '../market/zones';
import { fileFault } from '../table/unreadable-file';
import { isEic } from './market-document';
import type { CapacityBidContext, ScannedCapacityBids } from './scanned-bids';

const SOURCE = 'a bid document of ENTSO-E';
const [YES, NO] = ['A01', 'A02'];
const RESOLUTION = /^P(T[1-9]\d{0,5}[MH]|[1-9]\d{0,2}[DWMY])$/;
const ENTITIES = lookupTable<string>({
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
});

/** The parser leaves entities as they are, and an identification is quoted back to its sender. */
const identification = name
  .transform((text) =>
    text.replace(/&(\w+);/g, (whole, entity: string) => ENTITIES[entity] ?? whole),
  )
  .refine((text) => text.length <= 60, 'has more than 60 characters');

const HEADER = z.object({
  mRID: identification,
  revisionNumber: count.refine((number) => number >= 1 && number <= 999, 'is not from 1 to 999'),
  'sender_MarketParticipant.mRID': identification,
  createdDateTime: instant,
});

const PERIOD = z.object({
  timeInterval: z.object({ start: instant, end: instant }),
  resolution: name.refine((text) => RESOLUTION.test(text), 'is not a duration such as PT60M'),
  Point: list.pipe(
    z.array(z.object({ position: count, quantity: decimal, 'price.amount': maybe(decimal) })),
  ),
});

const SERIES = z.object({
  mRID: identification,
  'auction.mRID': name,
  'in_Domain.mRID': name,
  'out_Domain.mRID': name,
  'quantity_Measurement_Unit.name': name,
  'currency_Unit.name': maybe(name),
  'price_Measurement_Unit.name': maybe(name),
  divisible: name,
  linkedBidsIdentification: maybe(name),
  blockBid: name,
  Period: list.pipe(z.array(PERIOD)),
});
type Series = z.infer<typeof SERIES>;

const BODY = z.object({
  type: name.refine((type) => type === 'A24', 'is not A24'),
  'subject_MarketParticipant.mRID': name,
  Bid_TimeSeries: list.pipe(z.array(SERIES)),
});

export interface BidDocumentHeader {
  id: string;
  revision: number;
  sender: string;
  createdAt: Instant;
}

export function isBidDocument({ root }: XmlDocument): boolean {
  return root === 'Bid_MarketDocument';
}

export function bidDocumentHeaderOf({ content }: XmlDocument): BidDocumentHeader {
  const { mRID: id, revisionNumber: revision, ...header } = envelopeOf(HEADER, content, SOURCE);
  const sender = header['sender_MarketParticipant.mRID'];
  return { id, revision, sender, createdAt: header.createdDateTime };
}

function isArea(code: string, zone: string, link: string): boolean {
  const end = LINK_ENDS[code];
  return end ? end.zone === zone && end.link === link : (zoneNamed(code) ?? code) === zone;
}

function seriesFaults(series: Series, at: string, context?: CapacityBidContext): Fault[] {
  const faults: Fault[] = [];
  const expect = (field: keyof Series, isRight: boolean, code: string, message: string): void => {
    if (!isRight) faults.push({ path: `${at}, ${field}`, code, message });
  };
  const units = [
    ['quantity_Measurement_Unit.name', 'MAW'],
    ['currency_Unit.name', 'EUR'],
    ['price_Measurement_Unit.name', 'MWH'],
  ] as const;
  for (const [field, unit] of units) {
    expect(field, (series[field] ?? unit) === unit, 'wrong-unit', `must be ${unit}`);
  }
  const alone = 'each time unit clears on its own, and any bid may be served in part';
  expect('divisible', series.divisible === YES, 'unsupported-bid', `must be ${YES}: ${alone}`);
  expect('blockBid', series.blockBid === NO, 'unsupported-bid', `must be ${NO}: ${alone}`);
  const isUnlinked = series.linkedBidsIdentification === undefined;
  expect('linkedBidsIdentification', isUnlinked, 'unsupported-bid', `must be absent: ${alone}`);
  if (!context) return faults;

  const { auction, interconnector: link, direction, farZone } = context;
  expect('auction.mRID', series['auction.mRID'] === auction, 'wrong-auction', `must be ${auction}`);
  const [from, to] = direction === 'to-gb' ? [farZone, 'GB'] : ['GB', farZone];
  for (const [field, zone] of [
    ['out_Domain.mRID', from] as const,
    ['in_Domain.mRID', to] as const,
  ]) {
    const message = `must be the area of ${zone}: this auction is from ${from} to ${to}`;
    expect(field, isArea(series[field], zone, link), 'wrong-area', message);
  }
  return faults;
}

/** Days and months follow the continental clock. A position outside its period has no time. */
function stepOf(period: z.infer<typeof PERIOD>, position: number): Interval | undefined {
  const start = DateTime.fromMillis(msOf(period.timeInterval.start), { zone: CET_ZONE });
  const resolution = Duration.fromISO(period.resolution);
  const after = (steps: number): number =>
    start.plus(resolution.mapUnits((units) => units * steps)).toMillis();
  const endMs = after(position);
  if (position < 1 || !(endMs <= msOf(period.timeInterval.end))) return undefined;
  return { start: instantOf(after(position - 1)), end: instantOf(endMs) };
}

function scanSeries(series: Series, at: string, into: ScannedCapacityBids): void {
  const points = series.Period.flatMap((period, index) =>
    period.Point.toSorted((a, b) => a.position - b.position).map((point) => ({
      ...point,
      step: stepOf(period, point.position),
      path: `${at}, ${series.Period.length > 1 ? `period ${index + 1}, ` : ''}position ${point.position}`,
    })),
  );
  const first = into.rows.length;
  let reached: Instant | undefined;
  for (const { step, path, quantity, 'price.amount': amount } of points) {
    const refuse = (code: string, message: string): void =>
      void into.faults.push({ path, code, message });
    if (!step) {
      refuse('outside-period', 'lies outside its period');
      continue;
    }
    if (reached && isBefore(step.start, reached)) refuse('overlap', 'repeats an earlier time');
    reached = step.end;
    if (quantity.isZero()) continue;
    const price = parseBidPrice(amount?.toFixed());
    if (!quantity.isInteger() || quantity.lt(0)) refuse('not-whole', 'must be for whole MW');
    else if (price === undefined) refuse('not-a-price', 'must have a price in whole cents');
    else {
      const volumeMw = quantity.toNumber();
      const last = into.rows.length > first ? into.rows.at(-1) : undefined;
      // Equal points in a row are one bid, so a base product may be written hour by hour.
      if (last?.end === step.start && last.volumeMw === volumeMw && last.price === price) {
        last.end = step.end;
      } else {
        into.rows.push({ auction: series['auction.mRID'], ...step, volumeMw, price });
        assertBidCount(into.places.push({ row: path, cells: {} }));
      }
    }
  }
}

/** IEC 62325-451-3, version 7.1. A quantity of 0 is no bid, so a document of zeros cancels a set. */
export function scanBidDocument(
  { content }: XmlDocument,
  context?: CapacityBidContext,
): ScannedCapacityBids {
  const body = envelopeOf(BODY, content, SOURCE);
  const scanned: ScannedCapacityBids = { rows: [], places: [], warnings: [], faults: [] };
  const subject = body['subject_MarketParticipant.mRID'];
  // The key says who is bidding. No register of EIC codes is kept to check one against.
  const isOwn = (code: string): boolean => isEic(subject) || subject === code.slice(0, 16);
  if (context && !isOwn(context.sender.code) && !namesSender(subject, context.sender)) {
    const message = `must be your EIC code, or ${context.sender.code}`;
    const path = 'subject_MarketParticipant.mRID';
    scanned.faults.push({ path, code: 'wrong-participant', message });
  }
  if (!body.Bid_TimeSeries.some(({ Period }) => Period.some(({ Point }) => Point.length > 0))) {
    scanned.faults.push(
      fileFault('no-bids', 'has no points. To cancel a set, send quantities of 0'),
    );
  }
  const seen = new Set<string>();
  for (const series of body.Bid_TimeSeries) {
    const at = `time series ${series.mRID}`;
    if (seen.has(series.mRID)) {
      scanned.faults.push({ path: at, code: 'duplicate', message: 'is in the document twice' });
    }
    seen.add(series.mRID);
    scanned.faults.push(...seriesFaults(series, at, context));
    scanSeries(series, at, scanned);
  }
  return scanned;
}
