import type { EntityManager } from 'typeorm';
import type { BidRules } from '#clearing';
import type { ParticipantStatus } from '../participants/participant.entity';

/** A mark is a hash of the rows that were read, by which `acp.keep_sets` tells that they still stand. */
interface Marked {
  mark: string;
}

type Bidder = BidRules['participant'] & Marked & { code: string; status: ParticipantStatus };

/** A copy of all that a set is checked against in one auction, but for the clock. */
export interface KnownRules extends Marked, Omit<BidRules, 'participant'> {
  test: boolean;
  bidders: Record<string, Bidder>;
}

function capsOf(row: string): string {
  return `'priceCap', ${row}.price_cap::text, 'priceFloor', ${row}.price_floor::text,
    'maxVolumeMw', ${row}.max_volume_mw`;
}

/** Nothing, unless the auction's window is open. */
export async function readRules(
  manager: EntityManager,
  auction: string,
): Promise<KnownRules | undefined> {
  const [rules] = await manager.query<KnownRules[]>(
    `SELECT hashtextextended(a::text || s::text, 0)::text AS mark, test, lots,
       json_build_object(${capsOf('s')}, 'maxBidsPerLot', max_bids_per_lot) AS settings,
       (SELECT json_object_agg(code, json_build_object(${capsOf('p')}, 'code', code, 'status', status,
          'interconnectors', interconnectors, 'mark', hashtextextended(p::text, 0)::text))
        FROM acp.participants p) AS bidders
     FROM acp.auctions a, acp.settings s
     WHERE id = $1 AND state = 'live' AND platform.now() < bid_deadline`,
    [auction],
  );
  return rules;
}
