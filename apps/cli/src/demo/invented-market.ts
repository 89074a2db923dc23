import type { Direction } from '#domain';

export interface Company {
  code: string;
  name: string;
}

/** The visitor's own company. */
export const VISITOR: Company = { code: 'VISITOR-1', name: 'Visitor Energy (invented)' };

export const ROBOTS: readonly Company[] = [
  { code: 'ALDER-1', name: 'Alder Robot Trading (invented)' },
  { code: 'BIRCH-1', name: 'Birch Robot Power (invented)' },
  { code: 'CEDAR-1', name: 'Cedar Robot Commodities (invented)' },
];

export type Incident =
  'part default' | 'netting' | `${'' | "operator's "}cancellation ${'granted' | 'refused'}`;

/** The visitor's slip for 110.00. */
export const MISTYPED_PRICE = '11.00';

export interface PastAuction {
  /** Of last month. It opens at 11:00 UTC, and has one lot an hour from 16:00. */
  day: number;
  direction: Direction;
  interconnectors: string[];
  volumesMw: number[];
  defaultPrice: string;
  /** One for each of its first lots. */
  incidents: Incident[];
  isMistyped?: true;
}

export const PAST_AUCTIONS: readonly PastAuction[] = [
  {
    day: 4,
    direction: 'buy',
    interconnectors: ['BN', 'NEMO'],
    volumesMw: [450, 700, 700],
    defaultPrice: '82.00',
    incidents: ['part default', 'cancellation granted', 'cancellation refused'],
  },
  {
    day: 11,
    direction: 'sell',
    interconnectors: ['IFA1', 'EL'],
    volumesMw: [900, 650],
    defaultPrice: '58.00',
    incidents: ["operator's cancellation granted", "operator's cancellation refused"],
  },
  {
    day: 18,
    direction: 'buy',
    interconnectors: ['VKL'],
    volumesMw: [350],
    defaultPrice: '97.00',
    incidents: ['netting'],
  },
  {
    day: 25,
    direction: 'buy',
    interconnectors: ['IFA1', 'NSL'],
    volumesMw: [500, 800, 250],
    defaultPrice: '74.00',
    incidents: [],
    isMistyped: true,
  },
];
