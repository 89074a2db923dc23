import { INTERCONNECTOR_CODES, interconnectorNamed } from '#domain';
import { Refusal, type CellType } from '../column';
import { fold } from '../heading';

const SEPARATOR = /[/\\,;|+&]| (?:and|or) /i;

/** As in "North Sea Link". */
const MAX_WORDS_IN_A_NAME = 3;

export function knownLinks(added: readonly string[] = []): string {
  return `known links are ${[...new Set([...INTERCONNECTOR_CODES, ...added])].join(', ')}`;
}

/** The code of a link that an operator has added, or of a shipped one by any of its names. */
export function linkNamed(name: string, added: readonly string[] = []): string | undefined {
  return added.find((code) => fold(code) === fold(name)) ?? interconnectorNamed(name);
}

export function oneLink(added?: readonly string[]): CellType<string> {
  return {
    read: ({ text }) =>
      linkNamed(text, added) ??
      new Refusal('unknown-interconnector', `is not one link: ${knownLinks(added)}`),
  };
}

/** Link codes in the order written, which is the order that a bid tries them in. */
export function linksAmong(added?: readonly string[]): CellType<string[]> {
  return {
    read({ text }) {
      const names = text
        .split(SEPARATOR)
        .map((name) => name.trim())
        .filter((name) => name !== '');
      const unknown = names.filter((name) => !codesIn(name, added));
      if (names.length === 0 || unknown.length > 0) {
        const cause = names.length > 1 ? `has the unknown "${unknown.join('", "')}"` : 'is no link';
        return new Refusal('unknown-interconnector', `${cause}: ${knownLinks(added)}`);
      }
      return [...new Set(names.flatMap((name) => codesIn(name, added) ?? []))];
    },
  };
}

/** Spaces both part names and stand inside them, so the longest name wins: `IFA 2` is IFA2. */
function codesIn(text: string, added?: readonly string[]): string[] | undefined {
  const words = text.split(' ');
  const codes: string[] = [];
  for (let start = 0, length = MAX_WORDS_IN_A_NAME; start < words.length;) {
    if (length === 0) return undefined;
    const code = linkNamed(words.slice(start, start + length).join(''), added);
    if (code) codes.push(code);
    [start, length] = code ? [start + length, MAX_WORDS_IN_A_NAME] : [start, length - 1];
  }
  return codes;
}
