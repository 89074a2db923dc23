import type { Schema } from '../../../api';

export const FEEDS: Record<Schema<'Feed'>['feed'], { name: string; gives: string }> = {
  entsoe: { name: 'ENTSO-E', gives: 'Remote prices, nominations and offered capacity' },
  elexon: { name: 'Elexon', gives: 'GB imbalance prices and REMIT outages' },
  jao: { name: 'JAO', gives: 'Capacity auction results and bids' },
  hmrc: { name: 'HMRC', gives: 'Monthly exchange rates' },
  elia: { name: 'Elia', gives: "Belgium's imbalance prices" },
};
