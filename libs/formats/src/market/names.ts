/** Two spellings of one exchange would be weighted as two. Any other name is kept as written. */
export function exchangeNamed(name: string): string {
  return /^(epex|n2ex)$/i.test(name) ? name.toUpperCase() : name;
}

export function auctionNamed(name: string): string {
  return name.replace(/^ida[ _-]?(\d)$/i, 'IDA$1');
}

/** What NESO writes in place of a reason where a value is not a limit of its own. */
export function saysNoRestriction(reason: string): boolean {
  return /^no[ _-]?restrictions?\.?$/i.test(reason);
}
