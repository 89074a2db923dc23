import { jsonSizeOf } from '#domain';
import { assertWithin } from '../limits';
import { refusedFile } from '../table/unreadable-file';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** A table's title may start with a square bracket too. */
export function looksLikeJson(text: string): boolean {
  return /^\s*(\{\s*["}]|\[\s*[{\]])/.test(text);
}

/** Gives every number as the text that was written, since `JSON.parse` would make it a float. */
export function parseJson(text: string): unknown {
  const { depth, values, longestText } = jsonSizeOf(text);
  assertWithin('depth', depth);
  assertWithin('jsonValues', values);
  assertWithin('cellLength', longestText);
  try {
    // The pattern is only safe on text that is known to be JSON.
    JSON.parse(text);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw refusedFile('damaged-file', `is damaged or incomplete JSON: ${cause}`);
  }
  return JSON.parse(
    text.replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"${token}"`)),
  );
}
