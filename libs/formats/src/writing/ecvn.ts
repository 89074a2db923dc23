import assert from 'node:assert/strict';
import { instantOf, msOf, type DecimalText, type Instant } from '#domain';

/** An energy contract volume notification for one settlement day: Elexon's flow E0041001. */
export interface Ecvn {
  createdAt: Instant;
  senderId: string;
  recipientId: string;
  sequence: number;
  live: boolean;
  authorisationId: string;
  authorisationKey: string;
  /** With the reference, it names the notification that this one replaces. */
  firstAuthorisationId: string;
  reference: string;
  day: string;
  /** For each settlement period, to 3 decimals. Positive from party 1 to party 2. */
  volumesMwh: readonly DecimalText[];
}

const PERIODS_IN_A_DAY = [46, 48, 50];

/** Printable ASCII without a space, or the bar that ends a field. */
export function isEcvnField(text: string): boolean {
  return /^[!-{}~]+$/.test(text);
}

function recordOf(...fields: (string | number)[]): string {
  const texts = fields.map(String);
  assert(texts.every(isEcvnField), 'A field would break its record');
  return `${texts.join('|')}|`;
}

/** The XOR of the records, each cut into 4-byte big-endian words and padded with zeros. */
export function ecvnChecksumOf(records: readonly string[]): number {
  let checksum = 0;
  for (const record of records) {
    for (let at = 0; at < record.length; at += 1) {
      checksum ^= record.charCodeAt(at) << (8 * (3 - (at % 4)));
    }
  }
  return checksum >>> 0;
}

export function writeEcvn(ecvn: Ecvn): string {
  const { senderId, recipientId, sequence, authorisationId, authorisationKey, volumesMwh } = ecvn;
  assert(PERIODS_IN_A_DAY.includes(volumesMwh.length), 'The periods make no settlement day');
  const created = instantOf(msOf(ecvn.createdAt)).replace(/\D/g, '').slice(0, 14);
  const [date, flag] = [ecvn.day.replaceAll('-', ''), ecvn.live ? 'OPER' : 'TEST'];
  const name = [ecvn.firstAuthorisationId, ecvn.reference];
  const records = [
    recordOf('AAA', 'E0041001', 'D', created, 'EN', senderId, 'EC', recipientId, sequence, flag),
    recordOf('EDN', authorisationId, authorisationKey, ...name, date, date),
    ...volumesMwh.map((mwh, index) => recordOf('CD9', index + 1, mwh)),
  ];
  const footer = recordOf('ZZZ', records.length + 1, ecvnChecksumOf(records));
  return `${[...records, footer].join('\n')}\n`;
}
