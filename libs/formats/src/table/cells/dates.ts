import { DAY_MS, instantOf, type Month } from '#domain';
import { FileRefusal, Refusal, type CellType } from '../column';
import { writtenTime } from './clock-text';

const NOT_A_DATE = new Refusal('not-a-date', 'is not a date such as 14/07/2027');
const NOT_A_MONTH = new Refusal('not-a-month', 'is not a month such as 2027-07');

/** `YYYY-MM-DD`. A workbook gives a date as its midnight. */
export const date: CellType<string> = {
  refuseNote: (note) =>
    note.startsWith('mmddyy')
      ? new Refusal('month-first-date', 'says that months come first: dates are day first')
      : undefined,
  read(cell) {
    // A spreadsheet takes 20270714 for a number, and may show it as one.
    const compact = /^(20)[, ]?(\d{3})[, ]?(\d{3})(?:[.,]0+)?$/.exec(cell.text);
    const day = compact?.slice(1).join('') ?? cell.text;
    const asWritten = writtenTime(cell);
    const written =
      asWritten instanceof Refusal ? writtenTime({ text: `${day} 00:00` }) : asWritten;
    if (written instanceof Refusal) return written instanceof FileRefusal ? written : NOT_A_DATE;
    return written.clockMs % DAY_MS === 0 ? instantOf(written.clockMs).slice(0, 10) : NOT_A_DATE;
  },
};

/** Excel turns a typed month into its first day, and shows that as `Jul-27`. */
export const month: CellType<Month> = {
  read({ text }, context) {
    const firstDay = text
      .replace(/^(\d{4})[-/.](\d\d?)$/, '$1-$2-01')
      .replace(/^(\d\d?)[-/.](\d{4})$/, '$2-$1-01')
      .replace(/^([a-z]{3,9})[- ](\d{4}|\d\d)$/i, '1 $1 $2');
    const day = date.read({ text: firstDay }, context);
    return typeof day === 'string' && day.endsWith('-01') ? day.slice(0, 7) : NOT_A_MONTH;
  },
};
