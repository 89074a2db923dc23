import type { DKIMResult } from 'mailauth';
import type { Instant } from '#domain';
import { pinnedFirst, type KeyLookup } from './dkim-keys';
import { withoutComments, type Headers } from './headers';
import { domainOf, type Correspondent, type Doubt } from './sender';

export const AUTHENTICATIONS = ['dkim', 'mail-server'] as const;
export type Authentication = (typeof AUTHENTICATIONS)[number];

export interface Receipt {
  /** By the receiving mail server's clock. */
  receivedAt: Instant;
  /** The name under which that server gives its verdict (RFC 8601), if it is trusted. */
  authservId: string | null;
  lookUpKey: KeyLookup;
}

export interface Claim {
  raw: Buffer;
  headers: Headers;
  from: string;
  participant: Correspondent;
}

interface Signature {
  domain: string;
  selector: string;
  value: string;
  signed: string[];
  /** Why it would prove too little, even if it verified. */
  weakness: string | undefined;
}

/** The subject names the auction, and the date tells a new message from a copy of an old one. */
const MUST_BE_SIGNED = ['from', 'subject', 'date'];
/** Each can cost a DNS query. */
const MOST_SIGNATURES = 8;

/** The sender's own domain, or another of the participant's that lies above or below it. */
function isAligned(domain: string, { from, participant }: Claim): boolean {
  const own = domainOf(from);
  const isKin = own.endsWith(`.${domain}`) || domain.endsWith(`.${own}`);
  return domain === own || (isKin && participant.emailDomains.includes(domain));
}

function weaknessOf(tags: readonly string[][], signed: readonly string[]): string | undefined {
  const names = tags.map(([name = '']) => name.toLowerCase());
  const algorithm = tags.find(([name]) => name === 'a')?.[1] ?? '';
  const unsigned = MUST_BE_SIGNED.find((name) => !signed.includes(name));
  if (new Set(names).size < names.length) return 'repeats a tag';
  if (names.includes('l')) return 'covers only the start of the body (l=)';
  if (!/-sha256$/i.test(algorithm)) return 'does not use SHA-256';
  return unsigned && `does not cover the ${unsigned} header`;
}

function alignedSignatures(claim: Claim): Signature[] {
  const signatures = claim.headers.all('dkim-signature').map((field): Signature => {
    const pairs = field.replace(/\s/g, '').split(';').filter(Boolean);
    const tags = pairs.map((pair) => pair.split(/=(.*)/));
    const tag = (wanted: string): string => tags.find(([name]) => name === wanted)?.[1] ?? '';
    const signed = tag('h').toLowerCase().split(':');
    const names = { domain: tag('d').toLowerCase(), selector: tag('s').toLowerCase() };
    return { ...names, value: tag('b'), signed, weakness: weaknessOf(tags, signed) };
  });
  return signatures.filter(({ domain }) => isAligned(domain, claim));
}

/** Whether nobody but the sender could have given the message another Message-ID. */
export function isIdSigned(claim: Claim): boolean {
  return alignedSignatures(claim).every(({ signed }) => signed.includes('message-id'));
}

/** Only the topmost Authentication-Results can be the receiving server's. The rest came with it. */
function serverVouches(claim: Claim, authservId: string | null): boolean {
  const field = withoutComments(claim.headers.topmost('authentication-results') ?? '');
  const [server = '', ...results] = field.toLowerCase().split(';');
  if (server.trim().split(/\s+/)[0] !== authservId?.toLowerCase()) return false;
  return results.some((result) => {
    const [verdict, ...properties] = result
      .trim()
      .replace(/\s*=\s*/g, '=')
      .split(/\s+/);
    const property = (name: string): string | undefined =>
      properties.find((each) => each.startsWith(`${name}=`))?.slice(name.length + 1);
    if (verdict === 'dmarc=pass') return property('header.from') === domainOf(claim.from);
    const signer = property('header.d') ?? property('header.i');
    return verdict === 'dkim=pass' && signer !== undefined && isAligned(domainOf(signer), claim);
  });
}

/** mailauth's types leave out the signature's value. */
type Verified = DKIMResult & { signature?: string };

async function verify(
  claim: Claim,
  signatures: readonly Signature[],
  { receivedAt, lookUpKey }: Receipt,
): Promise<Verified['status'][]> {
  const { dkimVerify } = await import('mailauth/lib/dkim/verify.js');
  const names = signatures.map(({ selector, domain }) => `${selector}._domainkey.${domain}`);
  const lookUp = pinnedFirst(claim.participant.dkimKeys, lookUpKey);
  const asked = new Map<string, Promise<string[][]>>();
  const resolver = (name: string): Promise<string[][]> => {
    // A stranger's signature proves nothing here, so it earns no query.
    const isWanted = names.includes(name.toLowerCase());
    const answer = asked.get(name) ?? (isWanted ? lookUp(name) : Promise.resolve([]));
    asked.set(name, answer);
    return answer;
  };
  const { results } = await dkimVerify(claim.raw, { resolver, curTime: new Date(receivedAt) });
  const isOurs = ({ signature, signingDomain }: Verified): boolean =>
    signatures.some(
      ({ value, domain }) => value === signature && domain === signingDomain.toLowerCase(),
    );
  return results.filter(isOurs).map(({ status }) => status);
}

/** Whether the message is really from the domain that it names. */
export async function authenticate(
  claim: Claim,
  receipt: Receipt,
): Promise<Authentication | Doubt> {
  const signatures = alignedSignatures(claim);
  const weakness = signatures.find((signature) => signature.weakness)?.weakness;
  // The server's verdict may rest on the weak signature.
  if (!weakness && serverVouches(claim, receipt.authservId)) return 'mail-server';

  const weak = signatures.filter((signature) => signature.weakness).map(({ value }) => value);
  const sound = signatures.filter(({ value }) => !weak.includes(value)).slice(0, MOST_SIGNATURES);
  const statuses = sound.length > 0 ? await verify(claim, sound, receipt) : [];
  if (statuses.some(({ result }) => result === 'pass')) return 'dkim';
  if (statuses.some(({ result }) => result === 'temperror')) {
    return { code: 'dns-failure', detail: 'Its DKIM key could not be fetched, as DNS failed.' };
  }
  if (weakness) return { code: 'weak-signature', detail: `Its DKIM signature ${weakness}.` };
  const [failed] = statuses;
  const cause = failed
    ? `Its DKIM signature does not pass (${failed.comment ?? failed.result})`
    : `It has no DKIM signature of ${domainOf(claim.from)}`;
  return {
    code: 'not-authenticated',
    detail: `${cause}, and our mail server does not vouch for it.`,
  };
}
