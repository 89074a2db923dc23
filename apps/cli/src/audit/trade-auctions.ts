import { isDeepStrictEqual } from 'node:util';
import { tradeAuctionCaseOf, type TradeAuctionCase, type TradeAuctionResult } from '#clearing';
import { Decimal, instantOf, sha256, type Bid, type Events, type LotResult } from '#domain';
import { recomputed, type Evidence } from './recompute';
import { entriesOf, NOT_JOURNALLED, NOT_STORED, unless, type Snapshot } from './snapshot';

const CLEARINGS = `SELECT format('Clearing %s of auction %s', number, auction) AS subject,
    auction_case AS case, result
  FROM acp.clearings FULL JOIN (
    SELECT data->>'auction' AS auction, (data->>'clearing')::integer AS number
    FROM ${entriesOf('auction.cleared')} entries
  ) told USING (auction, number)`;

export function auditClearings(snapshot: Snapshot): Promise<number> {
  return snapshot.check(snapshot.rows<Evidence & { subject: string }>(CLEARINGS, 5), (row) =>
    row.case ? recomputed(row) : [NOT_STORED],
  );
}

interface Closed {
  subject: string;
  id: string;
  lots: { number: number; result?: Omit<LotResult, 'number'> }[] | null;
  seedHash: string | null;
  told: Events['auction.closed'] | null;
  toldCase: TradeAuctionCase | null;
}

const CLOSED = `SELECT 'Auction ' || id AS subject, id, lots, closed.data AS told,
    closed.detail->'case' AS "toldCase", opened.data->>'seedHash' AS "seedHash"
  FROM (SELECT id, lots FROM acp.auctions WHERE state = 'closed') auctions
    FULL JOIN (SELECT data->>'auction' AS id, * FROM ${entriesOf('auction.closed')} e) closed USING (id)
    LEFT JOIN (SELECT data->>'auction' AS id, * FROM ${entriesOf('auction.opened')} e) opened USING (id)`;

async function closingFaults(
  snapshot: Snapshot,
  { id, lots, told, toldCase, seedHash }: Closed,
): Promise<string[]> {
  if (!lots) return [`its close ${NOT_STORED}`];
  if (!told || !toldCase) return [`its close ${NOT_JOURNALLED}`];
  const [final] = await snapshot.all<{ case: TradeAuctionCase; result: TradeAuctionResult }>(
    'SELECT auction_case AS case, result FROM acp.clearings WHERE auction = $1 ORDER BY number DESC LIMIT 1',
    [id],
  );
  if (!final) return ['it has no clearing'];
  const sets = await snapshot.all<{ participant: string; bids: Bid[] }>(
    `SELECT DISTINCT ON (participant) participant, bids FROM acp.submissions WHERE auction = $1
     ORDER BY participant, version DESC`,
    [id],
  );
  const trades = await snapshot.all<{ bid: string; lot: number; volumeMw: number; price: string }>(
    'SELECT bid, lot, volume_mw AS "volumeMw", price FROM acp.trades WHERE auction = $1 AND replaces IS NULL',
    [id],
  );
  const { bids } = tradeAuctionCaseOf({ seed: '', lots: [], limits: [] }, sets);
  const won = new Set(
    final.result.trades.map(({ bid, lot, volumeMw, price }) =>
      [bid, lot, volumeMw, new Decimal(price)].join(),
    ),
  );
  const isShown = ({ number, ...figures }: LotResult): boolean => {
    const shown = lots.find((lot) => lot.number === number)?.result;
    return isDeepStrictEqual(shown, { ...shown, ...figures });
  };
  return [
    ...unless(isDeepStrictEqual(final.case, toldCase), "its final case is not the journal's"),
    ...unless(
      isDeepStrictEqual(final.result.lots, told.lots),
      "its final result is not the journal's",
    ),
    ...unless(told.lots.every(isShown), 'its lots do not show its final result'),
    ...unless(isDeepStrictEqual(bids, toldCase.bids), 'it was not cleared on the sets that stood'),
    ...unless(
      seedHash === null || sha256(toldCase.seed) === seedHash,
      'its seed is not the one announced',
    ),
    // Not the reverse: an award made by email becomes a trade only once it is confirmed.
    ...unless(
      trades.every(({ bid, lot, volumeMw, price }) =>
        won.has([bid, lot, volumeMw, new Decimal(price)].join()),
      ),
      'it has a trade that its result does not give',
    ),
  ];
}

/** A close is tied to the journal, to the sets that stood and to its trades. */
export function auditClosedAuctions(snapshot: Snapshot): Promise<number> {
  return snapshot.check(snapshot.rows<Closed>(CLOSED, 5), (row) => closingFaults(snapshot, row));
}

interface TradeRow {
  subject: string;
  told: Events['trade.scheduled'] | null;
  participant: string | null;
  terms: unknown[];
  price: string;
  start: Date;
  end: Date;
}

const TRADES = `SELECT 'Trade ' || id AS subject, data AS told, participant, price,
    json_build_array(participant, direction, interconnector, volume_mw) AS terms, start_at AS start, end_at AS end
  FROM acp.trades FULL JOIN (SELECT data->>'id' AS id, data FROM ${entriesOf('trade.scheduled')} e) told USING (id)`;

export function auditTrades(snapshot: Snapshot): Promise<number> {
  return snapshot.check(
    snapshot.rows<TradeRow>(TRADES),
    ({ told, participant, terms, price, start, end }) => {
      if (participant === null) return [NOT_STORED];
      if (!told) return [NOT_JOURNALLED];
      const agreed = [
        told.participant,
        told.direction,
        told.interconnector,
        told.volumeMw,
        told.start,
        told.end,
      ];
      const isSame =
        isDeepStrictEqual([...terms, instantOf(start), instantOf(end)], agreed) &&
        new Decimal(price).eq(told.price);
      return unless(isSame, "its terms are not the journal's");
    },
  );
}
