import type { CapacityProduct, FlowDirection, Instant, Interval } from '#domain';
import { areaCodeOf } from '../market/zones';

/** A party's or an area's identification, with its coding scheme. */
class Coded {
  constructor(readonly code: string) {}
}

/** Elements in the schema's order. A list repeats its element, and `undefined` leaves it out. */
export interface Elements {
  [name: string]: string | number | undefined | Coded | Elements | readonly Elements[];
}

export const CONTRACT_TYPES: Record<CapacityProduct, string> = {
  yearly: 'A04',
  quarterly: 'A08',
  monthly: 'A03',
  weekly: 'A02',
  'day-ahead': 'A01',
  intraday: 'A07',
};

export const MARKET_ROLES = { allocator: 'A07', trader: 'A29' } as const;
const PLATFORM_PARTY = 'TIELINE';

const [EIC, GB_NATIONAL] = ['A01', 'NGB'];
const MAX_CODE_LENGTH = 16;

export function isEic(code: string): boolean {
  return /^\d\d[A-Z][A-Z0-9-]{13}$/.test(code);
}

/** The schemas allow 16 characters, so a longer participant's code is cut. */
export function coded(code: string): Coded {
  return new Coded(code.slice(0, MAX_CODE_LENGTH));
}

export function secondsOf(instant: Instant): string {
  return `${instant.slice(0, 19)}Z`;
}

export function minuteInterval({ start, end }: Interval): Elements {
  return { start: `${start.slice(0, 16)}Z`, end: `${end.slice(0, 16)}Z` };
}

export function areaOf(zone: string): Coded {
  return coded(areaCodeOf(zone) ?? zone);
}

/** Power flows out of one area and into the other. */
export function domainsOf(farZone: string, direction: FlowDirection): Elements {
  const [from, to] = direction === 'to-gb' ? [farZone, 'GB'] : ['GB', farZone];
  return { 'in_Domain.mRID': areaOf(to), 'out_Domain.mRID': areaOf(from) };
}

/** From the platform, as the capacity allocator, to a trader. */
export function partiesOf(receiver: string): Elements {
  return {
    'sender_MarketParticipant.mRID': coded(PLATFORM_PARTY),
    'sender_MarketParticipant.marketRole.type': MARKET_ROLES.allocator,
    'receiver_MarketParticipant.mRID': coded(receiver),
    'receiver_MarketParticipant.marketRole.type': MARKET_ROLES.trader,
  };
}

/** XML has no way to write most control characters, or half a surrogate pair. */
function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Surrogate}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function linesOf(elements: Elements, indent: string): string[] {
  return Object.entries(elements).flatMap(([name, content]) =>
    [content ?? []].flat().flatMap((value) => {
      if (value instanceof Coded) {
        const scheme = isEic(value.code) ? EIC : GB_NATIONAL;
        return `${indent}<${name} codingScheme="${scheme}">${escaped(value.code)}</${name}>`;
      }
      if (typeof value !== 'object') return `${indent}<${name}>${escaped(String(value))}</${name}>`;
      return [`${indent}<${name}>`, ...linesOf(value, `${indent}  `), `${indent}</${name}>`];
    }),
  );
}

/** An IEC 62325-451 document. `namespace` is what follows `tc57wg16:` in its schema's. */
export function writeMarketDocument(root: string, namespace: string, content: Elements): Buffer {
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<${root} xmlns="urn:iec62325.351:tc57wg16:${namespace}">`,
    ...linesOf(content, '  '),
    `</${root}>\n`,
  ];
  return Buffer.from(lines.join('\n'));
}
