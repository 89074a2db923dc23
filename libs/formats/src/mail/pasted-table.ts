import type { Fault } from '#domain';
import { looksLikeBid } from '../bids/stray-bids';
import { textCell, type Grid } from '../table/grid';
import { gridsOfText } from '../table/opening/delimited-text';
import { typedLines } from './typed-lines';

const HEADINGS = [/price/i, /volume|mw|quantity/i, /start/i, /type|bid\/offer/i];
const WHEN = /\d[:.h]\d\d|\d[/.-]\d\d?[/.-]\d/;
const SIDE = /^[\s"|*-]*(?:offer|bid)\b.*\d|(?:[\t,;|"]|\s\s) ?(?:offer|bid)"?[\t,;|\s]+"?\d/i;
const GAP = /[\t,;|]|\s{2,}/;
const STARTS_AS_BID = /^[\s"*-]*(?:offer|bid)\b.*\d\s?mw\b/i;
const ABOUT_BIDS =
  /\d\s?mw\b|\bprices?\b.{0,20}(?:[€$]|\beur|\busd)|\b(?:ignore|disregard|cancel|withdraw|except|instead|in addition)\b/i;
const MOST_REMARKS = 5;
const LONGEST_REMARK = 120;

function isHeader(line: string): boolean {
  return (
    HEADINGS.every((heading) => heading.test(line)) && line.split(GAP).length >= HEADINGS.length
  );
}

/** Generous, because a line that is kept by mistake is a fault, and one that is dropped is lost. */
function mayBeBid(line: string): boolean {
  if (SIDE.test(line) || looksLikeBid([textCell(line)])) return true;
  // A row has a start and an end. A signature may have one such thing, as in a VAT number.
  const cells = line.split(GAP);
  return cells.length > HEADINGS.length && cells.filter((cell) => WHEN.test(cell)).length > 1;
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

function isProse(line: string): boolean {
  return line.split(GAP).length <= HEADINGS.length;
}

/** A bid in a sentence is no row, and nor is a row with no header, so the reader would miss them. */
export function strayBidFaults(lines: readonly string[], hasTable: boolean): Fault[] {
  const message = 'looks like a bid, but is not a row of the table';
  return lines.flatMap((line, index): Fault[] => {
    const isStray =
      (isProse(line) && STARTS_AS_BID.test(line)) || (!hasTable && looksLikeBid([textCell(line)]));
    return isStray ? [{ path: `row ${index + 1}`, code: 'stray-bid', message }] : [];
  });
}

/** Words that may have been meant to change the table, and may only repeat it. */
export function unheededRemarks(lines: readonly string[]): string[] {
  return typedLines(lines.filter((line) => !mayBeBid(line) && !isHeader(line)))
    .filter((line) => ABOUT_BIDS.test(line))
    .slice(0, MOST_REMARKS)
    .map((line) => `Only the table was read, and not: "${line.slice(0, LONGEST_REMARK)}"`);
}
