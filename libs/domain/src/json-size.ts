export interface JsonSize {
  depth: number;
  values: number;
  longestText: number;
}

/** Measured on the text, since parsing is what spends the memory. */
export function jsonSizeOf(text: string): JsonSize {
  const size = { depth: 0, values: 1, longestText: 0 };
  let depth = 0;
  for (let at = 0; at < text.length; at += 1) {
    const character = text[at];
    if (character === '"') {
      const start = (at += 1);
      while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
      size.longestText = Math.max(size.longestText, at - start);
    } else if (character === '[' || character === '{') {
      size.depth = Math.max(size.depth, (depth += 1));
      size.values += 1;
    } else if (character === ']' || character === '}') depth -= 1;
    else if (character === ',') size.values += 1;
  }
  return size;
}
