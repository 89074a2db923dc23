import { INTERCONNECTOR_CODES, interconnectorNamed } from '#domain';
import { Refusal, type CellType } from '../column';

const SEPARATOR = /[/\\,;|+&]| (?:and|or) /i;

/** As in "North Sea Link". */
const MAX_WORDS_IN_A_NAME = 3;

export const KNOWN_LINKS = `known links are ${INTERCONNECTOR_CODES.join(', ')}`;

/** Link codes in the order written, which is the order that a bid tries them in. */
export const links: CellType<string[]> = {
  read({ text }) {
    const names = text
      .split(SEPARATOR)
      .map((name) => name.trim())
      .filter((name) => name !== '');
    const unknown = names.filter((name) => !codesIn(name));
    if (names.length === 0 || unknown.length > 0) {
      const cause = names.length > 1 ? `has the unknown "${unknown.join('", "')}"` : 'is no link';
      return new Refusal('unknown-interconnector', `${cause}: ${KNOWN_LINKS}`);
    }
    return [...new Set(names.flatMap((name) => codesIn(name) ?? []))];
  },
};

/** Spaces both part names and stand inside them, so the longest name wins: `IFA 2` is IFA2. */
function codesIn(text: string): string[] | undefined {
  const words = text.split(' ');
  const codes: string[] = [];
  for (let start = 0, length = MAX_WORDS_IN_A_NAME; start < words.length;) {
    if (length === 0) return undefined;
    const code = interconnectorNamed(words.slice(start, start + length).join(''));
    if (code) codes.push(code);
    [start, length] = code ? [start + length, MAX_WORDS_IN_A_NAME] : [start, length - 1];
  }
  return codes;
}
