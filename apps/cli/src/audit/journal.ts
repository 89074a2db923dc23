import { groupBy, sha256 } from '#domain';
import type { Checkpoint } from './checkpoints';
import type { Snapshot } from './snapshot';

/** Hashed here, since the database's own functions could have been changed along with its rows. */
const ENTRIES = `SELECT seq::float8 AS seq, hash,
    ARRAY[seq::text, type, (extract(epoch FROM at) * 1000000)::bigint::text, actor::text, channel,
      array_to_json(audience)::text, data::text, detail::text] AS fields
  FROM platform.journal ORDER BY journal.seq`;

interface Row {
  seq: number;
  hash: string;
  fields: (string | null)[];
}

function entries(first: number, last: number): string {
  return first === last ? `Journal entry ${first}` : `Journal entries ${first} to ${last}`;
}

/** Follows the chain from its start. Gives the number of entries, and of those past every checkpoint. */
export async function auditJournal(
  snapshot: Snapshot,
  checkpoints: readonly Checkpoint[],
): Promise<{ count: number; unsigned: number }> {
  const unmet = groupBy(checkpoints, ({ seq }) => seq);
  unmet.delete(0);
  let [last, lastHash, lastMet, count] = [0, '', 0, 0];
  let isRewritten = false;
  for await (const { seq, hash, fields } of snapshot.rows<Row>(ENTRIES)) {
    count += 1;
    if (seq <= last) {
      snapshot.find(entries(seq, seq), 'inserted');
      continue;
    }
    if (seq > last + 1) snapshot.find(entries(last + 1, seq - 1), 'removed');
    else if (hash !== sha256(lastHash + JSON.stringify(fields))) {
      snapshot.find(entries(seq, seq), 'altered or inserted, as its hash does not follow');
    }
    for (const { name, hash: signedHash } of unmet.get(seq) ?? []) {
      // After a rewrite every later checkpoint differs, and only the first says where it began.
      if (signedHash !== hash && !isRewritten) {
        snapshot.find(
          entries(Math.min(lastMet + 1, seq), seq),
          `rewritten since signing (${name})`,
        );
      }
      isRewritten = signedHash !== hash;
      lastMet = seq;
    }
    unmet.delete(seq);
    [last, lastHash] = [seq, hash];
  }
  const signedEnd = [...unmet.keys()].reduce((a, b) => Math.max(a, b), 0);
  if (signedEnd > last)
    snapshot.find(entries(last + 1, signedEnd), 'removed, though a checkpoint covers them');
  return { count, unsigned: Math.max(0, last - lastMet) };
}
