import { formatPrice, MAX_VOLUME_MW, type Decimal, type DecimalText } from '#domain';
import { FileRefusal, Refusal, type CellType } from '../column';
import { fold } from '../heading';
import { NOT_A_NUMBER, notANumber, valueOf, writtenNumber } from './number-text';

const POUNDS_PER_MWH = /^(£|gbp|£gbp|gbp£|pounds)?((per)?mwh)?$/;
const ANY_PRICE_UNIT = /\p{Sc}|^(eur|usd|chf|[dns][oek]k|p$|pence)|wh?$/u;
const TITLE_IN_OTHER_MONEY =
  /\b(?:prices?|amounts?|values?|currency)\b.{0,20}(€|\$|\beur(os?)?\b|\busd\b)/i;

function isInPounds(unit: string): boolean {
  return POUNDS_PER_MWH.test(fold(unit));
}

/** A price in £/MWh, with every decimal that it came with. */
export const priceInPounds: CellType<DecimalText> = {
  numeric: true,
  refuseNote: (note) =>
    isInPounds(note)
      ? undefined
      : new Refusal('wrong-unit', 'names another currency or unit: prices must be in £/MWh'),
  read(cell, { decimalMark, note, rowCurrency, title }) {
    const written = writtenNumber(cell);
    if (!written) return notANumber(cell);
    if (!/^[\p{L}\p{Sc}/]*$/u.test(written.unit)) return NOT_A_NUMBER;
    if (!isInPounds(written.unit)) {
      if (!ANY_PRICE_UNIT.test(fold(written.unit))) return NOT_A_NUMBER;
      return new FileRefusal('wrong-unit', 'is not in £/MWh');
    }
    if (!isInPounds(rowCurrency)) {
      return new FileRefusal('wrong-unit', `its row gives in ${rowCurrency}, not in pounds`);
    }
    if (!/£|gbp/i.test(note + rowCurrency + written.unit) && TITLE_IN_OTHER_MONEY.test(title)) {
      return new FileRefusal('wrong-unit', 'the title gives in another currency, not in pounds');
    }
    const price = valueOf(written, decimalMark);
    return price instanceof Refusal ? price : formatPrice(price);
  },
};

/** MW as written, for a reader that has its own rule for fractions. */
export const megawatts: CellType<Decimal> = {
  numeric: true,
  refuseNote: (note) =>
    ['', 'mw', 'megawatts'].includes(note)
      ? undefined
      : new Refusal('wrong-unit', 'names another unit: volumes must be in MW'),
  read(cell, { decimalMark }) {
    const written = writtenNumber(cell);
    if (!written) return notANumber(cell);
    if (!/^(mw)?$/i.test(written.unit)) {
      const isUnit = /^[kmg]?wh?$/i.test(written.unit);
      return isUnit ? new FileRefusal('wrong-unit', 'is not in MW') : NOT_A_NUMBER;
    }
    // Nobody trades 1.250 MW, so `1,250` needs no other cell to show that it is thousands.
    const volume = valueOf(written, decimalMark ?? (cell.text.includes(',') ? '.' : undefined));
    if (volume instanceof Refusal || (volume.gte(0) && volume.lte(MAX_VOLUME_MW))) return volume;
    return new Refusal('out-of-range', `must be from 0 to ${MAX_VOLUME_MW} MW`);
  },
};

export const wholeMegawatts: CellType<number> = {
  ...megawatts,
  read(cell, context) {
    const volume = megawatts.read(cell, context);
    if (volume instanceof Refusal) return volume;
    if (volume.isInteger()) return volume.toNumber();
    return new Refusal('not-whole', `reads as ${volume.toFixed()} MW and must be a whole number`);
  },
};
