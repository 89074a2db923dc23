import { parseDecimal, type Decimal } from '#domain';
import { FileRefusal, Refusal, type DecimalMark } from '../column';
import type { Cell } from '../grid';

/** A number as it was written, before anything is assumed about its decimal mark. */
export interface WrittenNumber {
  /** Its value if the decimal mark is a point, and if it is a comma. At least one is present. */
  values: Partial<Record<DecimalMark, Decimal>>;
  /** What stood around the digits, without signs and spaces: `£`, `GBP/MWh`, `MW`. */
  unit: string;
}

const MAX_LENGTH = 80;
const PARTS = /^([^\d.,]*)([\d.,](?:[\d.,'’ ]*[\d.,])?)([^\d.,]*)$/;

/** Thousands come in threes, with one separator throughout. */
const DIGITS: Record<DecimalMark, RegExp> = {
  '.': /^(\d*|[1-9]\d{0,2}([,'’ ])\d{3}(?:\2\d{3})*)(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}([.'’ ])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/,
};

export function writtenNumber({ text, isNumber }: Cell): WrittenNumber | undefined {
  const [, before = '', digits, after = ''] =
    PARTS.exec(text.length > MAX_LENGTH ? '' : text) ?? [];
  if (digits === undefined) return undefined;
  const signs = `${before}#${after}`.replace(/[^#()+-]/g, '');
  // Accountants write a negative number in brackets, or with its minus last.
  const isNegative = ['-#', '#-', '(#)'].includes(signs);
  if (!isNegative && signs !== '#' && signs !== '+#') return undefined;

  const valueWith = (mark: DecimalMark): Decimal | undefined => {
    const [, whole, , fraction = ''] = DIGITS[mark].exec(digits) ?? [];
    if (whole === undefined) return undefined;
    const value = parseDecimal(`${whole.replace(/\D/g, '')}.${fraction}`);
    return isNegative && value && !value.isZero() ? value.neg() : value;
  };
  const values = { '.': valueWith('.'), ',': isNumber ? undefined : valueWith(',') };
  if (!values['.'] && !values[',']) return undefined;
  return { values, unit: (before + after).replace(/[ ()+-]/g, '') };
}

/** The mark that the cells show, unless they show none or both. */
export function decimalMarkOf(cells: readonly Cell[]): DecimalMark | undefined {
  const shown = new Set<DecimalMark>();
  // Only a number's shape tells, and a long file has few shapes.
  const shapes = new Set(
    cells.map((cell) => (cell.isNumber ? '' : cell.text.replace(/[1-9]/g, '1'))),
  );
  for (const text of shapes) {
    const values = writtenNumber({ text })?.values;
    if (values && !(values['.'] && values[','])) shown.add(values['.'] ? '.' : ',');
  }
  return shown.size === 1 ? [...shown][0] : undefined;
}

export function valueOf({ values }: WrittenNumber, mark?: DecimalMark): Decimal | Refusal {
  const { '.': withPoint, ',': withComma } = values;
  if (!withPoint || !withComma || withPoint.eq(withComma)) {
    return withPoint ?? withComma ?? NOT_A_NUMBER;
  }
  if (mark) return mark === '.' ? withPoint : withComma;
  const message =
    `could be ${withPoint.toFixed()} or ${withComma.toFixed()}, and the other cells do not ` +
    "settle the file's decimal mark: write it with two decimals and no thousands separator";
  return new FileRefusal('ambiguous-number', message);
}

export const NOT_A_NUMBER = new Refusal('not-a-number', 'is not a number');

/** Why `writtenNumber` gave nothing. */
export function notANumber({ text }: Cell): Refusal {
  // Excel saves 1250.75 as 1.25E+03 once its column is in that format.
  return /\de[+-]?\d+$/i.test(text)
    ? new Refusal('not-a-number', 'has an exponent and may have lost digits: write it in full')
    : NOT_A_NUMBER;
}
