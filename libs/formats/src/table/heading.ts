import type { Column } from './column';

/** Units and zones that count as a note even without brackets, as in `volume_mw`. */
const BARE_NOTE =
  /^(in)?([kmg]wh?|([£€$p]|gbp|eur|usd)(per)?([kmg]wh)?|utc\d*|gmt\d*|bst|gmtbst|ces?t|uk|local)(time)?$/;

/** Drops letter case, spacing and punctuation, but keeps the signs that change a meaning. */
export function fold(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{Sc}%\uFFFD]/gu, '');
}

export interface Heading {
  folded: string;
  beforeBracket: string;
}

export function headingOf(text: string): Heading {
  return { folded: fold(text), beforeBracket: fold(text.split(/[([]/)[0] ?? '') };
}

export interface HeadingMatch {
  index: number;
  note: string;
}

/** Every row near the top of a file is tried against every name of every layout. */
const FOLDED_NAMES = new Map<string, string>();

/**
 * The headings that could be this column; more than one is a duplicate. A usable heading is
 * preferred to one in another unit, and the documented name to its synonyms: the others are then
 * extra columns, like `Volume (MWh)` beside `Volume (MW)`.
 */
export function headingsFor(column: Column, headings: readonly Heading[]): HeadingMatch[] {
  const matches: (HeadingMatch & { rank: number })[] = [];
  for (const [nameIndex, name] of column.names.entries()) {
    const wanted = FOLDED_NAMES.get(name) ?? headingOf(name).beforeBracket;
    FOLDED_NAMES.set(name, wanted);
    headings.forEach((heading, index) => {
      const note = noteAfter(wanted, heading);
      if (note === undefined) return;
      const isRuledOut = column.type.refuseNote?.(note) !== undefined;
      matches.push({ index, note, rank: (isRuledOut ? 2 : 0) + Math.min(nameIndex, 1) });
    });
  }
  const bestRank = Math.min(...matches.map(({ rank }) => rank));
  return matches.filter(({ rank }) => rank === bestRank).sort((a, b) => a.index - b.index);
}

function noteAfter(name: string, { folded, beforeBracket }: Heading): string | undefined {
  if (!folded.startsWith(name)) return undefined;
  const note = folded.slice(name.length);
  const isNote = note === '' || beforeBracket === name || BARE_NOTE.test(note);
  return isNote ? note.replace(/^in/, '') : undefined;
}
