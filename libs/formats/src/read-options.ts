import { auctionNamed, exchangeNamed } from './market/names';
import { KNOWN_ZONES, zoneNamed } from './market/zones';
import { knownLinks, linkNamed } from './table/cells/links';
import { UnreadableFile } from './table/unreadable-file';

/** What a file may not say about itself. */
export interface ReadOptions {
  /** A bidding zone, such as `FR`. Not a time zone. */
  zone?: string;
  /** Any name of a link. */
  interconnector?: string;
  /** The exchange that a price file is from. */
  exchange?: string;
  /** The intraday auction of a price file, or the identification of the auction of JAO's bids. */
  auction?: string;
  /** Codes of the links that an operator has added, accepted besides the shipped names. */
  links?: readonly string[];
}

export const OPTION_NAMES = ['zone', 'interconnector', 'exchange', 'auction'] as const;
export type OptionName = (typeof OPTION_NAMES)[number];

/** The options spelt as rows spell them, which is how every reader takes them. */
export function knownOptions(options: ReadOptions): ReadOptions {
  const { links } = options;
  const [zone, link, exchange, auction] = OPTION_NAMES.map((name) => options[name]?.trim());
  const known = {
    zone: zone === undefined ? undefined : zoneNamed(zone),
    interconnector: link === undefined ? undefined : linkNamed(link, links),
    exchange: exchange ? exchangeNamed(exchange) : undefined,
    auction: auction ? auctionNamed(auction) : undefined,
    links,
  };
  if (zone !== undefined && !known.zone) {
    throw optionFault('zone', 'unknown-bidding-zone', `is "${zone}", which ${KNOWN_ZONES}`);
  }
  if (link !== undefined && !known.interconnector) {
    const message = `is "${link}", which is no link: ${knownLinks(links)}`;
    throw optionFault('interconnector', 'unknown-interconnector', message);
  }
  return known;
}

/** `cause` reads on from "but". */
export function contradiction(name: OptionName, value: string, cause: string): UnreadableFile {
  return optionFault(name, 'option-contradicts-file', `is "${value}", but ${cause}`);
}

/** `cause` reads on from "as". */
export function missingOption(name: OptionName, cause: string): UnreadableFile {
  return optionFault(name, 'missing-option', `must be given as an option (--${name}), as ${cause}`);
}

function optionFault(path: OptionName, code: string, message: string): UnreadableFile {
  return new UnreadableFile([{ path, code, message }]);
}
