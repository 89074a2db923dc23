/** A grid's row as it is typed, by column. */
export type Cells = Readonly<Partial<Record<string, string>>>;

export function isBlank(row: Cells): boolean {
  return Object.values(row).every((text) => !text?.trim());
}

/** What a spreadsheet puts on the clipboard: tabs between cells, and quotes around some. */
export function splitPasted(text: string): string[][] {
  const lines: string[][] = [[]];
  const whole = text.replace(/\r\n?/g, '\n').replace(/\n+$/, '');
  for (const [, quoted, plain, end] of whole.matchAll(
    /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g,
  )) {
    lines.at(-1)?.push((quoted?.replaceAll('""', '"') ?? plain ?? '').trim());
    if (end === '') break;
    if (end === '\n') lines.push([]);
  }
  return lines;
}

/** Lays a block over the rows from one cell on, adding rows as needed. */
export function pasteInto(
  rows: readonly Cells[],
  keys: readonly string[],
  at: { row: number; column: number },
  block: readonly string[][],
): Cells[] {
  return Array.from({ length: Math.max(rows.length, at.row + block.length) }, (_, index) => {
    const line = block[index - at.row];
    const row = rows[index] ?? {};
    if (!line) return row;
    const cells = keys.slice(at.column, at.column + line.length).map((key, i) => [key, line[i]]);
    return { ...row, ...(Object.fromEntries(cells) as Cells) };
  });
}
