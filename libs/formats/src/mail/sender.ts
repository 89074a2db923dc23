import addressparser from 'nodemailer/lib/addressparser';
import type { Headers } from './headers';

/** A DKIM key that the operator holds, so that it needs no DNS. */
export interface PinnedKey {
  domain: string;
  selector: string;
  /** The text of the DNS record. */
  record: string;
}

/** A participant, as far as its mail is concerned (Procurement Framework 12.2). */
export interface Correspondent {
  code: string;
  name: string;
  emailDomains: string[];
  fallbackAddresses: string[];
  dkimKeys: PinnedKey[];
}

/** Why a message is not taken to be from a participant. */
export interface Doubt {
  code: string;
  detail: string;
}

/** ASCII only, so that no look-alike letter can fold into an approved domain. */
const ADDRESS = /^[a-zA-Z0-9!#$%&'*+/=?^_`{|}~.-]{1,64}@[a-zA-Z0-9.-]{1,253}$/;

/** A signature covers the last of two such fields, and a reader may show the first. */
const SINGLE_FIELDS = [
  'from',
  'subject',
  'date',
  'message-id',
  'content-type',
  'content-transfer-encoding',
];

export function domainOf(address: string): string {
  return address.slice(address.lastIndexOf('@') + 1);
}

/** The one address in `From`, in lower case. The display name plays no part. */
export function senderOf(headers: Headers): string | undefined {
  const [first, ...others] = headers.all('from').flatMap((value) => addressparser(value));
  const address = others.length === 0 ? first?.address : undefined;
  return address && ADDRESS.test(address) ? address.toLowerCase() : undefined;
}

export function headerDoubt(headers: Headers): Doubt | undefined {
  const code = 'malformed-headers';
  if (!headers.areWellFormed) return { code, detail: 'Some of its header lines are malformed.' };
  const repeated = SINGLE_FIELDS.find((name) => headers.all(name).length > 1);
  return repeated ? { code, detail: `It has more than one ${repeated} header.` } : undefined;
}

/** The domain must be approved exactly: a sub-domain is another domain. */
export function participantAt(
  address: string,
  participants: readonly Correspondent[],
): Correspondent | Doubt {
  const domain = domainOf(address);
  const approved = participants.filter(({ emailDomains }) => emailDomains.includes(domain));
  const listed = approved.filter(({ fallbackAddresses }) => fallbackAddresses.includes(address));
  const [participant, another] = listed.length > 0 ? listed : approved;
  if (!participant) {
    return { code: 'unknown-domain', detail: `${domain} is no participant's approved domain.` };
  }
  if (!another) return participant;
  const codes = approved.map(({ code }) => code).join(' and ');
  const detail = `${domain} is approved for ${codes}, and the address does not tell them apart.`;
  return { code: 'shared-domain', detail };
}
