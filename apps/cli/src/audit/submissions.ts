import { msOf } from '#domain';
import { jsonSha256 } from '#platform';
import { entriesOf, NOT_JOURNALLED, NOT_STORED, unless, type Snapshot } from './snapshot';

interface Row {
  subject: string;
  bids: object[] | null;
  receivedAt: Date;
  isJournalled: boolean;
  isOffline: boolean;
  /** Null in a removal, and in an entry from before the chain. */
  detail: { receivedAt: string; bidsSha256: string } | null;
}

const SUBMISSIONS = `SELECT format('Submission %s of %s in auction %s', version, participant, auction) AS subject,
    bids, received_at AS "receivedAt", data IS NOT NULL AS "isJournalled", detail,
    EXISTS (SELECT FROM acp.auctions WHERE id = auction AND fallback->>'offline' = 'true') AS "isOffline"
  FROM acp.submissions FULL JOIN (
    SELECT data->>'auction' AS auction, data->>'participant' AS participant,
      (data->>'version')::integer AS version, data, detail
    FROM ${entriesOf('bids.submitted', 'bids.cancelled', 'bids.withdrawn', 'bids.removed')} entries
  ) told USING (auction, participant, version)`;

/** Each acknowledged set is stored as its entry says, and no other is. */
export function auditSubmissions(snapshot: Snapshot): Promise<number> {
  return snapshot.check(snapshot.rows<Row>(SUBMISSIONS, 200), ({ bids, detail, ...row }) => {
    if (!bids) return [NOT_STORED];
    // An auction that was run with no server is journalled whole, at its import.
    if (!row.isJournalled) return unless(row.isOffline, NOT_JOURNALLED);
    if (!detail) return [];
    return [
      ...unless(
        jsonSha256(bids) === detail.bidsSha256,
        'its bids are not those that were acknowledged',
      ),
      ...unless(
        row.receivedAt.getTime() === msOf(detail.receivedAt),
        'its time is not the one that was acknowledged',
      ),
    ];
  });
}
