import { isDate, type CapacityBid } from '#domain';
import { ImpossibleRecord, isRecord, readRecords } from '../documents/records';
import { maybe, megawatts, name, price } from '../documents/values';
import type { MarketFile } from '../market/market-file';
import { publishedFile } from '../market/published-file';
import { contradiction, missingOption, type ReadOptions } from '../read-options';
import { refusedFile } from '../table/unreadable-file';
import { flowOfCorridor } from './corridor';
import { hourOf, PRODUCT } from './product';

const BID = PRODUCT.extend({
  corridorCode: name,
  currency: maybe(name),
  quantity: megawatts,
  price,
});

const EXAMPLE = 'such as IF1-FR-GB-D-DAILY--270714-01';

/** Bids carry no date, so it comes from the identification of their auction. */
export function readBids(records: readonly unknown[], options: ReadOptions): MarketFile {
  const ids = new Set(
    records.flatMap((bid) => (isRecord(bid) && bid.auctionId ? [bid.auctionId] : [])),
  );
  if (ids.size > 1) {
    throw refusedFile('several-tables', 'holds the bids of several auctions: send a file for each');
  }
  const warnings: string[] = [];
  const source = { label: 'bid', namedBy: ['productIdentification'], schema: BID, warnings };
  const rows = readRecords(records, source, (bid): CapacityBid[] => {
    const flow = flowOfCorridor(bid.corridorCode, options);
    const { auction, date } = auctionOn(bid.corridorCode, options);
    if ((bid.currency ?? 'EUR') !== 'EUR')
      throw refusedFile('wrong-unit', 'has bids that are not in euros');
    if (bid.price.startsWith('-')) throw new ImpossibleRecord('its price is negative');
    return [{ auction, ...flow, ...hourOf(bid, date), volumeMw: bid.quantity, price: bid.price }];
  });
  return publishedFile('capacity-bids', { rows, warnings }, options);
}

function auctionOn(corridor: string, { auction }: ReadOptions): { auction: string; date: string } {
  if (auction === undefined) {
    throw missingOption(
      'auction',
      `JAO's bids carry no date: use their auction's identification, ${EXAMPLE}`,
    );
  }
  const date = auction.replace(/^.*\D(\d\d)(\d\d)(\d\d)-\d+$/, '20$1-$2-$3');
  if (!isDate(date))
    throw contradiction(
      'auction',
      auction,
      `JAO's bids need an identification with a date, ${EXAMPLE}`,
    );
  if (!auction.startsWith(`${corridor}-`)) {
    throw contradiction('auction', auction, `the bids are for the corridor ${corridor}`);
  }
  return { auction, date };
}
