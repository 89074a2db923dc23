import { lookupTable } from '../lookup-table';
import type { Flow } from '../market/borders';
import { linkNamed } from '../table/cells/links';

/** A link's generation unit brings power to GB, and its demand unit takes power away. */
const LINK_UNIT = /^I_I[A-Z\d]([GD])-(\w+)$/;

const ABBREVIATIONS = lookupTable<string>({
  BRTN: 'BN',
  MOYL: 'MOYLE',
  GRNL: 'GREENLINK',
});

export function isLinkUnit(asset: string): boolean {
  return asset.startsWith('I_');
}

export function flowOfAsset(asset: string, links?: readonly string[]): Flow | undefined {
  const [, side, unit = ''] = LINK_UNIT.exec(asset) ?? [];
  const stem = unit.replace(/1$/, '');
  const interconnector = linkNamed(unit, links) ?? linkNamed(stem, links) ?? ABBREVIATIONS[stem];
  if (interconnector === undefined) return undefined;
  return { interconnector, direction: side === 'G' ? 'to-gb' : 'from-gb' };
}
