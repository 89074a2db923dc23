import type { Fault } from '#domain';
import { writtenTime } from '../table/cells/clock-text';
import { Refusal } from '../table/column';
import { rowPath, textCell, type Cell, type Grid } from '../table/grid';

const BID_TYPE = /^"?(offer|bid)"?$/i;
/** A line whose cells are parted only by spaces. */
const SPACED_BID = /\b(offer|bid) \d.*\d:\d\d.*\d:\d\d/i;
const MAX_LINE_LENGTH = 500;

/** Whether a row has a bid's type and a time, in whatever columns and with whatever separator. */
export function looksLikeBid(cells: readonly Cell[]): boolean {
  const texts = cells.map(({ text }) => text);
  if (SPACED_BID.test(texts.join(' ').slice(0, MAX_LINE_LENGTH))) return true;
  const parts = [...texts, ...texts.flatMap((text) => text.split(/[,;|]/))].map(textCell);
  const isTime = (part: Cell): boolean => !(writtenTime(part) instanceof Refusal);
  return parts.some(({ text }) => BID_TYPE.test(text)) && parts.some(isTime);
}

/** Bids that would pass for a title or a note, as when a sort moves the header down. */
export function strayBids(grid: Grid, isJudged: (rowIndex: number) => boolean): Fault[] {
  const message =
    "looks like a bid, but is not under the table's headings: move it there, or remove it";
  return grid.rows.flatMap((cells, index) =>
    isJudged(index) || !looksLikeBid(cells)
      ? []
      : [{ path: rowPath(grid, index), code: 'stray-bid', message }],
  );
}
