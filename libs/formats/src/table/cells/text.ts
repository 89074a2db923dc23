import { Refusal, type CellType } from '../column';

export const text: CellType<string> = {
  read: (cell) =>
    /^#(REF!|N\/A|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|UNCALCULATED FORMULA|STRUCK OUT|#+)$/.test(
      cell.text,
    )
      ? new Refusal('spreadsheet-error', "is a spreadsheet's error, not a value")
      : cell.text,
};

/** One of a few lower-case words, written in any letter case. */
export function oneOf<Word extends string>(words: readonly Word[]): CellType<Word> {
  return {
    read: (cell) =>
      words.find((word) => word === cell.text.toLowerCase()) ??
      new Refusal('unknown-word', `must be ${words.join(' or ')}`),
  };
}
