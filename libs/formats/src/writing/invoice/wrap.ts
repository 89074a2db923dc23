const NO_BREAK_SPACE = '\u00a0';

/** Words that `wrap` keeps on one line. */
export function unbroken(words: string): string {
  return words.replaceAll(' ', NO_BREAK_SPACE);
}

/** Breaks text into lines that fit: between words, and inside a word that is too long alone. */
export function wrap(text: string, fits: (line: string) => boolean): string[] {
  return text.split(/\r\n?|\n/).flatMap((paragraph) => {
    const lines: string[] = [];
    let line = '';
    for (const word of paragraph.match(/[^\p{Cc} ]+/gu) ?? []) {
      const longer = line === '' ? word : `${line} ${word}`;
      if (fits(longer)) {
        line = longer;
        continue;
      }
      if (line !== '') lines.push(line);
      line = '';
      for (const letter of word.match(/\P{M}\p{M}*|\p{M}+/gu) ?? []) {
        if (line !== '' && !fits(line + letter)) {
          lines.push(line);
          line = '';
        }
        line += letter;
      }
    }
    return [...lines, line].map((each) => each.replaceAll(NO_BREAK_SPACE, ' '));
  });
}
