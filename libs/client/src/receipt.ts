import { createHash, createPublicKey, verify } from 'node:crypto';
import { canonicalJsonOf } from './canonical-json';
import type { Schemas } from './schemas';

/** What an acknowledgement has in every kind of auction. */
export type Acknowledged = Omit<Schemas['Acknowledgement'], 'bids'> & { bids: object[] };

export interface ReceiptTerms {
  auction: string;
  participant: string;
  /** As at `/.well-known/jwks.json`. */
  keys: Schemas['KeySet']['keys'];
}

function decoded(part: string): Record<string, unknown> {
  return { ...(JSON.parse(Buffer.from(part, 'base64url').toString()) as object) };
}

function signedClaims(
  receipt: string,
  keys: ReceiptTerms['keys'],
): Record<string, unknown> | string {
  try {
    const [header = '', claims = '', signature = '', ...rest] = receipt.split('.');
    const { alg, kid } = decoded(header);
    if (alg !== 'EdDSA' || rest.length > 0) return 'it is not a compact JWS signed with EdDSA';
    const key = keys.find((each) => each.kid === kid && each.crv === 'Ed25519');
    if (!key) return "it is signed with none of the platform's keys";
    const isSigned = verify(
      null,
      Buffer.from(`${header}.${claims}`),
      createPublicKey({ key, format: 'jwk' }),
      Buffer.from(signature, 'base64url'),
    );
    return isSigned ? decoded(claims) : 'its signature is wrong';
  } catch {
    return 'it cannot be read';
  }
}

/** Why a receipt does not prove its acknowledgement. It needs no connection. */
export function receiptFaults(
  { receipt, version, receivedAt, bids }: Acknowledged,
  { auction, participant, keys }: ReceiptTerms,
): string[] {
  const claims = signedClaims(receipt, keys);
  if (typeof claims === 'string') return [claims];
  const bidsSha256 = createHash('sha256').update(canonicalJsonOf(bids)).digest('hex');
  return Object.entries({ auction, participant, version, receivedAt, bidsSha256 })
    .filter(([name, value]) => claims[name] !== value)
    .map(([name, value]) => `its ${name} is ${String(claims[name])}, not ${value}`);
}
