import type { AnnouncedLot, AuctionNotice, FieldChange, LotResult } from '#domain';
import { inWords, sentenceOf, ukClock, ukPeriod, ukTime } from './phrases';
import { auctionPage, type Wordings } from './wording';

function pounds(price: string | null): string {
  if (price === null) return 'none';
  return `${price.startsWith('-') ? `-£${price.slice(1)}` : `£${price}`}/MWh`;
}

function lotLines(lot: AnnouncedLot): string[] {
  const wanted = lot.direction === 'buy' ? 'offers' : 'bids';
  return [
    `Lot ${lot.number}: the operator ${lot.direction}s ${lot.volumeMw} MW, and wants ${wanted}`,
    `  Delivery: ${ukPeriod(lot)}`,
    `  Interconnectors: ${lot.interconnectors.join(', ')}`,
    `  Default Price: ${pounds(lot.defaultPrice)}`,
  ];
}

function requirementLines({ bidDeadline, lots }: AuctionNotice): string[] {
  return [`Bid Deadline: ${ukTime(bidDeadline)}`, ...lots.flatMap((lot) => ['', ...lotLines(lot)])];
}

function changeLine({ path, from, to }: FieldChange): string {
  const [, index, field = path] = /^lots\[(\d+)\]\.(.+)$/.exec(path) ?? [];
  const lot = index === undefined ? '' : `Lot ${Number(index) + 1}, `;
  return `  ${lot}${sentenceOf(field)}: was ${inWords(from)}, now ${inWords(to)}`;
}

function resultLine({ number, clearedMw, clearingPrice, vwaPrice }: LotResult): string {
  if (clearedMw === 0) return `Lot ${number}: nothing was accepted`;
  const prices = `clearing price ${pounds(clearingPrice)}, weighted average ${pounds(vwaPrice)}`;
  return `Lot ${number}: ${clearedMw} MW accepted, ${prices}`;
}

export const TRADING_WORDINGS: Wordings = {
  'auction.opened': (data) => ({
    subject: `Auction ${data.auction} is open until ${ukClock(data.bidDeadline)}`,
    lines: [`Auction ${data.auction} is open for bids.`, '', ...requirementLines(data)],
    path: auctionPage(data.auction),
  }),
  'auction.changed': (data) => ({
    subject: `Auction ${data.auction} has changed`,
    lines: [
      `Auction ${data.auction} has changed. Check that your bids still suit it.`,
      ...data.changes.map(changeLine),
      ...(data.reason ? [`Reason: ${inWords(data.reason)}`] : []),
      '',
      ...requirementLines(data),
    ],
    path: auctionPage(data.auction),
  }),
  'auction.cancelled': ({ auction, reason }) => ({
    subject: `Auction ${auction} is cancelled`,
    lines: [`Auction ${auction} is cancelled, and forms no trades.`, `Reason: ${inWords(reason)}`],
    path: auctionPage(auction),
  }),
  'auction.closed': ({ auction, lots }) => ({
    subject: `Auction ${auction} has closed`,
    lines: [
      `Auction ${auction} has closed. It is for each participant to check its own results.`,
      '',
      ...lots.map(resultLine),
    ],
    path: auctionPage(auction),
  }),
  'trade.scheduled': (trade) => {
    const { id, participant, volumeMw, interconnector } = trade;
    const deal = `${participant} ${trade.direction === 'buy' ? 'sells' : 'buys'} ${volumeMw} MW`;
    return {
      subject: `Scheduled Trade ${id}: ${deal} on ${interconnector}`,
      lines: [
        `${deal} ${trade.direction === 'buy' ? 'to' : 'from'} the operator.`,
        '',
        `Trade: ${id}`,
        `Auction: ${trade.auction}, lot ${trade.lot}`,
        `Interconnector: ${interconnector}`,
        `Delivery: ${ukPeriod(trade)}`,
        `Price: ${pounds(trade.price)}`,
        `Default Price: ${pounds(trade.defaultPrice)}`,
      ],
      path: auctionPage(trade.auction),
    };
  },
  'mailbox.switched': ({ mailbox, address }) => ({
    subject: `The operator's trading address is now ${address}`,
    lines: [`The operator has switched to its ${mailbox} mailbox. Send email to ${address}.`],
  }),
};
