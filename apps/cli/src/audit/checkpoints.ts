import { createPublicKey, verify } from 'node:crypto';
import { CHECKPOINT, type CheckpointClaims, type PublicKey } from '#platform';
import { CommandError } from '../exit';
import { isRecord } from '../offline/compute';
import { nameOf, readJson } from '../offline/files';
import type { Snapshot } from './snapshot';

export interface Checkpoint extends CheckpointClaims {
  name: string;
}

export interface KeptCheckpoint {
  name: string;
  signed: string;
  /** A line of the log has none. */
  keys?: PublicKey[];
}

export async function readKeptCheckpoint(file: string): Promise<KeptCheckpoint> {
  const kept = await readJson(file);
  if (!isRecord(kept) || typeof kept.signed !== 'string') {
    throw new CommandError(
      `${nameOf(file)} is no checkpoint. Save one from /v1/journal/checkpoint.`,
    );
  }
  const keys = Array.isArray(kept.keys) ? (kept.keys as PublicKey[]) : undefined;
  return { name: `Checkpoint in ${nameOf(file)}`, signed: kept.signed, keys };
}

function claimsOf(signed: string, keys: readonly PublicKey[]): CheckpointClaims | undefined {
  const [header, payload = '', signature = ''] = signed.split('.');
  const [text, seal] = [Buffer.from(`${header}.${payload}`), Buffer.from(signature, 'base64url')];
  try {
    if (
      !keys.some((key) =>
        verify(null, text, createPublicKey({ key: { ...key }, format: 'jwk' }), seal),
      )
    )
      return undefined;
    const claims = JSON.parse(Buffer.from(payload, 'base64url').toString()) as { kind?: string };
    return claims.kind === CHECKPOINT ? (claims as CheckpointClaims) : undefined;
  } catch {
    return undefined;
  }
}

/** Those whose signatures hold, stored or kept. Each of the rest is a finding. */
export async function soundCheckpoints(
  snapshot: Snapshot,
  kept: readonly KeptCheckpoint[],
): Promise<Checkpoint[]> {
  const rows = await snapshot.all<{ key: PublicKey }>(
    'SELECT public_key AS key FROM platform.signing_keys',
  );
  const ownKeys = rows.map(({ key }) => key);
  const sound: Checkpoint[] = [];
  const take = ({ name, signed, keys = ownKeys }: KeptCheckpoint): void => {
    const claims = claimsOf(signed, keys);
    if (claims) sound.push({ ...claims, name });
    else snapshot.find(name, 'its signature does not hold');
    if (claims && keys !== ownKeys && !claimsOf(signed, ownKeys))
      snapshot.find(name, 'this database does not have the key that signed it');
  };
  const stored = "SELECT 'Checkpoint ' || seq AS name, signed FROM platform.journal_checkpoints";
  for await (const checkpoint of snapshot.rows<KeptCheckpoint>(stored)) take(checkpoint);
  kept.forEach(take);
  return sound;
}
