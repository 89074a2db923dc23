import type { TextFormat } from '../validation/fields';

const LABEL = '[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?';
const ATOM = "[\\w#$&'*+/=?^`{|}~-]+";
const ADDRESS = new RegExp(`^${ATOM}(?:\\.${ATOM})*@${LABEL}(?:\\.${LABEL})+$`, 'i');
const MAX_ADDRESS_LENGTH = 254;
const MAX_LINE_LENGTH = 500;

/** One bare address. A name, a list or a route could send the message somewhere else. */
export function isEmailAddress(text: string): boolean {
  return text.length <= MAX_ADDRESS_LENGTH && ADDRESS.test(text);
}

export const EMAIL_ADDRESS: TextFormat = {
  test: isEmailAddress,
  expected: 'one email address, such as "desk@acme.example"',
};

/** Text that cannot end a header or a line, and that PostgreSQL can store. */
export function oneLine(text: string): string {
  return text
    .slice(0, MAX_LINE_LENGTH)
    .replace(/[\p{Cc}\p{Surrogate}\u2028\u2029]+/gu, ' ')
    .trim();
}

/** The well-formed ids among those that somebody's message gave, each in its angle brackets. */
export function messageIdsIn(texts: readonly string[]): string[] {
  return texts
    .flatMap((text) => text.trim().split(/[ \t]+/))
    .flatMap((id) => /^<?([!-;=?-~]{1,250})>?$/.exec(id)?.[1] ?? [])
    .map((id) => `<${id}>`);
}
