import { z } from 'zod';
import { isBefore, msOf, type AtGate, type CapacityResult, type Timeframe } from '#domain';
import { checkedInterval, ImpossibleRecord, readRecords } from '../documents/records';
import { instant, list, maybe, megawatts, name, price } from '../documents/values';
import type { MarketFile } from '../market/market-file';
import { publishedFile } from '../market/published-file';
import type { ReadOptions } from '../read-options';
import { CENTRAL_EUROPE, dateIn } from '../table/cells/wall-clock';
import { flowOfCorridor } from './corridor';
import { hourOf, PRODUCT } from './product';
import { aroundReductions, REDUCTION } from './reductions';

const AUCTION = z.object({
  identification: name,
  horizonName: name,
  corridorCode: name,
  cancelled: maybe(z.boolean()),
  marketPeriodStart: instant,
  marketPeriodStop: instant,
  maintenances: list.pipe(z.array(REDUCTION)),
  results: list,
  products: list,
});
type Auction = z.infer<typeof AUCTION>;

const RESULT = PRODUCT.extend({
  offeredCapacity: megawatts,
  requestedCapacity: maybe(megawatts),
  allocatedCapacity: maybe(megawatts),
  auctionPrice: maybe(price),
});

type Outcome = Pick<CapacityResult, 'offeredMw' | 'requestedMw' | 'allocatedMw' | 'price'>;

export function readResults(records: readonly unknown[], options: ReadOptions): MarketFile {
  const warnings: string[] = [];
  const source = { label: 'auction', namedBy: ['identification'], schema: AUCTION, warnings };
  const rows = readRecords(records, source, (auction) => resultsOf(auction, options, warnings));
  return publishedFile('capacity-results', { rows, warnings }, options);
}

function resultsOf(auction: Auction, options: ReadOptions, warnings: string[]): CapacityResult[] {
  const { identification, cancelled = false } = auction;
  const flow = flowOfCorridor(auction.corridorCode, options);
  const named = { auction: identification, ...flow, ...stageOf(auction.horizonName) };
  const period = checkedInterval(auction.marketPeriodStart, auction.marketPeriodStop);
  const date = dateIn(CENTRAL_EUROPE, msOf(period.start));

  const results = cancelled && auction.results.length === 0 ? auction.products : auction.results;
  if (results.length === 0)
    throw new ImpossibleRecord(cancelled ? 'it was cancelled' : 'it has no results yet');
  if (cancelled)
    warnings.push(`${identification} was cancelled: it has no price and allocated nothing`);

  const label = `${identification}, result`;
  const source = { label, namedBy: ['productIdentification'], schema: RESULT, warnings };
  return readRecords(results, source, (result) => {
    const outcome = outcomeOf(result, cancelled);
    if (named.stage === 'long-term') {
      if (/peak/i.test(result.productIdentification))
        throw new ImpossibleRecord('it is not a base product');
      return aroundReductions({ ...named, ...period, ...outcome }, auction.maintenances);
    }
    const hour = hourOf(result, date);
    if (isBefore(hour.start, period.start) || isBefore(period.end, hour.end)) {
      throw new ImpossibleRecord("its hour is outside the auction's period");
    }
    return [{ ...named, ...hour, ...outcome }];
  });
}

/** The number that ends an identification is not taken for a gate: daily auctions have one too. */
function stageOf(horizon: string): AtGate<Timeframe> {
  if (/^daily$/i.test(horizon)) return { stage: 'day-ahead' };
  if (/^(week|month|quarter|season|semes|year|annual)/i.test(horizon))
    return { stage: 'long-term' };
  const intraday = /^intra-?day ?([1-9])?$/i.exec(horizon);
  if (!intraday) throw new ImpossibleRecord(`its horizon, ${horizon}, is not known`);
  return { stage: 'intraday', ...(intraday[1] && { gate: Number(intraday[1]) }) };
}

function outcomeOf(result: z.infer<typeof RESULT>, isCancelled: boolean): Outcome {
  const { offeredCapacity: offeredMw, requestedCapacity: requestedMw } = result;
  if (isCancelled || offeredMw === 0) {
    return { offeredMw, requestedMw: requestedMw ?? 0, allocatedMw: 0, price: null };
  }
  const { allocatedCapacity: allocatedMw, auctionPrice } = result;
  if (requestedMw === undefined || allocatedMw === undefined || auctionPrice === undefined) {
    throw new ImpossibleRecord('its requested capacity, allocated capacity or price is empty');
  }
  return { offeredMw, requestedMw, allocatedMw, price: auctionPrice };
}
