import { CsvError, parse } from 'csv-parse/sync';
import type { Fault } from '#domain';
import { assertWithin, countOf, limitFault, mostOf } from '../../limits';
import { rowPath, textCell, type Grid } from '../grid';
import { UnreadableFile } from '../unreadable-file';

const DELIMITERS = [',', ';', '\t'];
const EXCEL_DELIMITER_LINE = /^"?sep=([^"\r\n])"?[,;\t]*[\r\n]/i;

/** A line of a note seldom holds this many delimiters, and a row of a table always does. */
const DELIMITERS_IN_A_ROW = 5;

/**
 * The text cut at each delimiter that it might use. Counting delimiters is misled by titles and
 * decimal commas, so the choice is left to whichever grid turns out to have a known header.
 */
export function gridsOfText(text: string): Grid[] {
  const declared = EXCEL_DELIMITER_LINE.exec(text)?.[1];
  const delimiters = declared ? [declared] : DELIMITERS.filter((each) => text.includes(each));
  const lineEnds = countOf('\n', text) + countOf('\r', text) - countOf('\r\n', text);
  const lines = lineEnds + (/[\r\n]/.test(text.slice(-1)) ? 0 : 1);
  assertWithin('rows', lines);
  assertWithin(
    'cells',
    delimiters.reduce((cells, each) => cells + countOf(each, text), lines),
  );

  const grids = delimiters.map((delimiter) => gridOf(text, delimiter));
  // A line may be too long only because it was cut at the wrong delimiter.
  const excess = grids.flatMap(({ damage }) => (damage?.code === 'file-too-large' ? damage : []));
  if (excess.length > 0 && excess.length === grids.length)
    throw new UnreadableFile(excess.slice(0, 1));
  return grids;
}

function excessIn(record: readonly string[], rowIndex: number): Fault | undefined {
  const isLong = record.some(({ length }) => length > mostOf('cellLength'));
  if (!isLong && record.length <= mostOf('columns')) return undefined;
  return limitFault(isLong ? 'cellLength' : 'columns', `, in ${rowPath({}, rowIndex)}`);
}

function gridOf(text: string, delimiter: string): Grid {
  const grid: Grid = { rows: [], delimiter, endsMidLine: !/[\r\n]$/.test(text) };
  // csv-parse makes an error, which it then drops, for each row of another length than the first.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      // Rows are kept as they come, so that a header above a broken line is still found.
      on_record: (record: string[]) => {
        if (record.some((field) => swallowsRows(field, delimiter))) {
          grid.damage ??= unclosedQuote(grid.rows.length);
        }
        const excess = excessIn(record, grid.rows.length);
        grid.damage ??= excess;
        grid.rows.push(excess ? [] : record.map(textCell));
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    grid.damage ??= unclosedQuote(grid.rows.length);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
  return grid;
}

/** Two stray quotation marks on different lines would hide every row between them. */
function swallowsRows(field: string, delimiter: string): boolean {
  if (!/[\r\n]/.test(field)) return false;
  const laterLines = field.split(/[\r\n]/).slice(1);
  return laterLines.some((line) => countOf(delimiter, line) >= DELIMITERS_IN_A_ROW);
}

function unclosedQuote(rowIndex: number): Fault {
  const message = 'has a quotation mark that is not closed, which hides the rows after it';
  return { path: rowPath({}, rowIndex), code: 'unclosed-quote', message };
}
