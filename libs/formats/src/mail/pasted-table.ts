import type { Fault } from '#domain';
import type { Grid } from '../table/grid';
import { gridsOfText } from '../table/opening/delimited-text';

const HEADINGS = [/price/i, /volume|mw|quantity/i, /start/i, /type|bid\/offer/i];
const WHEN = /\d[:.h]\d\d|\d[/.-]\d\d?[/.-]\d/;
const SIDE =
  /^[\s"|*-]*(?:offer|bid)\b.*\d|(?:^|[\t,;|]|\s\s)[\s"]*(?:offer|bid)[\s"]*[\t,;|\s]\s*"?\d/i;
const GAP = /[\t,;|]|\s{2,}/;

function isHeader(line: string): boolean {
  return (
    HEADINGS.every((heading) => heading.test(line)) && line.split(GAP).length >= HEADINGS.length
  );
}

/** Generous, because a line that is kept by mistake is a fault, and one that is dropped is lost. */
function mayBeBid(line: string): boolean {
  return SIDE.test(line) || (WHEN.test(line) && line.split(GAP).length > HEADINGS.length);
}

/** Plain text turns a table's tabs into bars or runs of spaces. */
function toDelimited(header: string): (line: string) => string {
  if (/[\t,;]/.test(header)) return (line) => line;
  if (header.includes('|'))
    return (line) => line.replace(/^\s*\||\|\s*$/g, '').replaceAll('|', '\t');
  return (line) => line.trim().replace(/\s{2,}/g, '\t');
}

/** The table among a message's own lines, without the prose below it. What is above is its title. */
export function pastedGrids(lines: readonly string[]): Grid[] | undefined {
  const top = lines.findIndex(isHeader);
  if (top < 0) return undefined;
  const delimited = toDelimited(lines[top] ?? '');
  const bottom = lines.findLastIndex(mayBeBid);
  const kept = lines.map((line, index) => {
    // Any row within the table is the reader's to judge: it may give another unit or currency.
    const isRow = /[\p{L}\p{Sc}\d]/u.test(line) && line.split(GAP).length > HEADINGS.length;
    if (index > top && index < bottom && isRow) return delimited(line);
    if (isHeader(line) || mayBeBid(line)) return delimited(line);
    return index < top ? line.replaceAll('"', '') : '';
  });
  return gridsOfText(`${kept.join('\n')}\n`);
}

/** A bid in a sentence is no row, so the reader would pass over it. */
export function proseBidFaults(lines: readonly string[]): Fault[] {
  return lines.flatMap((line, index): Fault[] => {
    if (
      !/^[\s"*-]*(?:offer|bid)\b.*\d\s*mw\b/i.test(line) ||
      line.split(GAP).length > HEADINGS.length
    )
      return [];
    const message = 'looks like a bid, but is not a row of the table';
    return [{ path: `row ${index + 1}`, code: 'stray-bid', message }];
  });
}
