import type { Events, EventType } from '#domain';

export interface Wording {
  subject: string;
  lines: string[];
  /** The console's page for it. */
  path?: string;
}

export type Wordings = { [Type in EventType]?: (data: Events[Type]) => Wording };

export function auctionPage(auction: string): string {
  return `/auctions/${encodeURIComponent(auction)}`;
}

export function aboutAuction(auction: string, news: string, lines: string[]): Wording {
  const subject = `Auction ${auction} ${news}`;
  return { subject, lines: [`${subject}.`, '', ...lines], path: auctionPage(auction) };
}
