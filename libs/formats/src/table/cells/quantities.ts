import type { Decimal, DecimalText } from '#domain';
import { FileRefusal, Refusal, type CellType } from '../column';
import { fold } from '../heading';
import { NOT_A_NUMBER, notANumber, valueOf, writtenNumber } from './number-text';

/** Far above any link, and low enough to catch a decimal comma taken for thousands. */
export const MAX_LINK_MW = 10_000;
const MAX_MARKET_VOLUME = 1_000_000;

interface Range {
  min: number;
  max: number;
  /** Whether `1,250` is thousands unless the file shows otherwise: no link carries 1.250 MW. */
  isLarge?: boolean;
}

export function quantityIn(unit: string, { min, max, isLarge }: Range): CellType<Decimal> {
  const folded = fold(unit);
  const fits = (text: string): boolean => text === '' || fold(text) === folded;
  return {
    numeric: true,
    refuseNote: (note) =>
      fits(note) ? undefined : new Refusal('wrong-unit', `names another unit than ${unit}`),
    read(cell, { decimalMark }) {
      const written = writtenNumber(cell);
      if (!written) return notANumber(cell);
      if (!fits(written.unit)) {
        const isUnit = /^[kmg]?wh?$/i.test(written.unit);
        return isUnit ? new FileRefusal('wrong-unit', `is not in ${unit}`) : NOT_A_NUMBER;
      }
      const usualMark = isLarge && cell.text.includes(',') ? '.' : undefined;
      const value = valueOf(written, decimalMark ?? usualMark);
      if (value instanceof Refusal || (value.gte(min) && value.lte(max))) return value;
      return new Refusal('out-of-range', `must be from ${min} to ${max} ${unit}`);
    },
  };
}

export function mapped<From, To>(
  type: CellType<From>,
  convert: (value: From) => To | Refusal,
): CellType<To> {
  return {
    ...type,
    read(cell, context) {
      const value = type.read(cell, context);
      return value instanceof Refusal ? value : convert(value);
    },
  };
}

function megawattsIn(range: Range): CellType<number> {
  return mapped(quantityIn('MW', range), (value) => value.toNumber());
}

export const linkMegawatts = megawattsIn({ min: 0, max: MAX_LINK_MW, isLarge: true });
export const netMegawatts = megawattsIn({ min: -MAX_LINK_MW, max: MAX_LINK_MW, isLarge: true });
export const marketMegawatts = megawattsIn({ min: 0, max: MAX_MARKET_VOLUME });

/** With every decimal that it came with, and at least three. */
export const tradedEnergy: CellType<DecimalText> = mapped(
  quantityIn('MWh', { min: 0, max: MAX_MARKET_VOLUME }),
  (mwh) => mwh.toFixed(Math.max(3, mwh.decimalPlaces())),
);

export const countFromOne: CellType<number> = {
  read({ text }) {
    const digits = /^0*([1-9]\d{0,3})(?:[.,]00?)?$/.exec(text)?.[1];
    return digits ? Number(digits) : new Refusal('not-whole', 'must be a whole number from 1');
  },
};
