import { assertWithin } from '../limits';
import { refusedFile } from '../table/unreadable-file';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** A table's title may start with a square bracket too. */
export function looksLikeJson(text: string): boolean {
  return /^\s*(\{\s*["}]|\[\s*[{\]])/.test(text);
}

/** Measured on the text, since parsing is what spends the memory. */
function assertJsonSize(text: string): void {
  let [depth, values] = [0, 1];
  for (let at = 0; at < text.length; at += 1) {
    const character = text[at];
    if (character === '"') {
      const start = (at += 1);
      while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
      assertWithin('cellLength', at - start);
    } else if (character === '[' || character === '{') {
      assertWithin('depth', (depth += 1));
      values += 1;
    } else if (character === ']' || character === '}') depth -= 1;
    else if (character === ',') values += 1;
  }
  assertWithin('jsonValues', values);
}

/** Gives every number as the text that was written, since `JSON.parse` would make it a float. */
export function parseJson(text: string): unknown {
  assertJsonSize(text);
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
