import { isDeepStrictEqual } from 'node:util';
import { recomputed, type Evidence } from './recompute';
import { entriesOf, NOT_JOURNALLED, NOT_STORED, unless, type Snapshot } from './snapshot';

interface Clearing {
  subject: string;
  evidence: Evidence | null;
  isJournalled: boolean;
  /** What the journal has of it, if it became final. */
  finalCases: unknown[] | null;
}

const CLEARINGS = `SELECT format('Clearing %s of capacity auction %s', number, auction) AS subject, evidence,
    told.auction IS NOT NULL AS "isJournalled",
    CASE WHEN number = max(number) OVER (PARTITION BY auction) THEN final.cases END AS "finalCases"
  FROM acp.capacity_clearings
    FULL JOIN (SELECT data->>'auction' AS auction, (data->>'clearing')::integer AS number
      FROM ${entriesOf('capacity-auction.provisional')} e) told USING (auction, number)
    LEFT JOIN (SELECT data->>'auction' AS auction, detail->'cases' AS cases
      FROM ${entriesOf('capacity-auction.final')} e) final USING (auction)`;

export function auditCapacityClearings(snapshot: Snapshot): Promise<number> {
  return snapshot.check(
    snapshot.rows<Clearing>(CLEARINGS, 5),
    ({ evidence, isJournalled, finalCases }) => {
      if (!evidence) return [NOT_STORED];
      return [
        ...unless(isJournalled, NOT_JOURNALLED),
        ...unless(
          !finalCases || isDeepStrictEqual(evidence.case, finalCases),
          "its cases are not the journal's",
        ),
        ...recomputed(evidence),
      ];
    },
  );
}

export function auditCurtailments(snapshot: Snapshot): Promise<number> {
  const sql = "SELECT 'Curtailment ' || position AS subject, periods FROM acp.curtailments";
  return snapshot.check(
    snapshot.rows<{ subject: string; periods: Evidence[] }>(sql, 20),
    ({ periods }) => periods.flatMap(recomputed),
  );
}
