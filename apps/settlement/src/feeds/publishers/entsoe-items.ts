import type { FeedSelection } from '../feed.dto';
import { BORDERS, ZONES } from './entsoe-areas';
import type { Call } from './publisher';

/** A call without its period. */
export type Item = Omit<Call, 'path'>;

/** Long products are left out: each would be stored over the others. */
const OFFERED_CONTRACTS = { 'day-ahead': 'A01', intraday: 'A07' };

function chosen<Value>(table: Record<string, Value>, keys: string[] = []): [string, Value][] {
  return Object.entries(table).filter(([key]) => keys.includes(key));
}

function flowsOf(links: string[] | undefined): (Item & { auctionType: string })[] {
  return chosen(BORDERS, links).flatMap(([interconnector, { gbEnd, farEnd, auctionType }]) =>
    [
      { name: `${interconnector} to-gb`, query: { in_Domain: gbEnd, out_Domain: farEnd } },
      { name: `${interconnector} from-gb`, query: { in_Domain: farEnd, out_Domain: gbEnd } },
    ].map((flow) => ({ ...flow, options: { interconnector }, auctionType })),
  );
}

export function itemsOf(selection: FeedSelection): Item[] {
  const prices = chosen(ZONES, selection.dayAheadZones).map(([zone, area]) => ({
    name: `A44 ${zone}`,
    query: {
      documentType: 'A44',
      in_Domain: area,
      out_Domain: area,
      'contract_MarketAgreement.type': 'A01',
    },
    options: { zone },
  }));
  const imbalance = chosen(ZONES, selection.imbalanceZones).map(([zone, area]) => ({
    name: `A85 ${zone}`,
    query: { documentType: 'A85', controlArea_Domain: area },
    options: { zone },
  }));
  const nominated = flowsOf(selection.nominationLinks).map(({ name, query, options }) => ({
    name: `A26 ${name}`,
    query: { documentType: 'A26', businessType: 'B08', ...query },
    options,
    routineWarnings: /read as running totals/,
  }));
  const offered = flowsOf(selection.offeredLinks).flatMap(({ name, query, options, auctionType }) =>
    Object.entries(OFFERED_CONTRACTS).map(([stage, contract]) => ({
      name: `A31 ${name} ${stage}`,
      query: {
        documentType: 'A31',
        'auction.Type': auctionType,
        'contract_MarketAgreement.Type': contract,
        ...query,
      },
      options,
    })),
  );
  return [...prices, ...imbalance, ...nominated, ...offered];
}
