import { formatPrice, MAX_VOLUME_MW, type Decimal, type DecimalText } from '#domain';
import { FileRefusal, Refusal, type CellType } from '../column';
import { fold } from '../heading';
import { NOT_A_NUMBER, notANumber, valueOf, writtenNumber } from './number-text';

const CURRENCIES = {
  GBP: {
    unit: /^(£|gbp|£gbp|gbp£|pounds)?((per)?mwh)?$/,
    mark: /£|gbp|pounds/i,
    sign: '£',
    name: 'pounds',
  },
  EUR: {
    unit: /^(€|eur|€eur|eur€|euros?)?((per)?mwh)?$/,
    mark: /€|eur/i,
    sign: '€',
    name: 'euros',
  },
};
export type Currency = keyof typeof CURRENCIES;

const ANY_PRICE_UNIT = /\p{Sc}|^(gbp|eur|usd|chf|[dns][oek]k|p$|pence)|wh?$/u;
const MONEY_IN_TITLE =
  /\b(?:prices?|amounts?|values?|currency)\b.{0,20}([£€$]|\b(?:gbp|pounds|eur(?:os?)?|usd)\b)/i;

/** The currencies whose sign or name is in a text. */
export function currenciesIn(text: string): Currency[] {
  return (['GBP', 'EUR'] as const).filter((currency) => CURRENCIES[currency].mark.test(text));
}

/** A price for a MWh in one of the currencies, with every decimal that it came with. */
export function priceIn(...currencies: Currency[]): CellType<DecimalText> {
  const allowed = currencies.map((currency) => CURRENCIES[currency]);
  const fits = (text: string): boolean =>
    text === '' || allowed.some(({ unit }) => unit.test(fold(text)));
  const units = allowed.map(({ sign }) => `${sign}/MWh`).join(' or ');
  const names = allowed.map(({ name }) => name).join(' or ');
  return {
    numeric: true,
    refuseNote: (note) =>
      fits(note)
        ? undefined
        : new Refusal('wrong-unit', `names another currency or unit: prices must be in ${units}`),
    read(cell, { decimalMark, note, rowCurrency, title }) {
      const written = writtenNumber(cell);
      if (!written) return notANumber(cell);
      if (!/^[\p{L}\p{Sc}/]*$/u.test(written.unit)) return NOT_A_NUMBER;
      if (!fits(written.unit)) {
        if (!ANY_PRICE_UNIT.test(fold(written.unit))) return NOT_A_NUMBER;
        return new FileRefusal('wrong-unit', `is not in ${units}`);
      }
      if (!fits(rowCurrency)) {
        return new FileRefusal('wrong-unit', `its row gives in ${rowCurrency}, not in ${names}`);
      }
      const isStated = currenciesIn(note + rowCurrency + written.unit).length > 0;
      if (!isStated && !fits(MONEY_IN_TITLE.exec(title)?.[1] ?? '')) {
        return new FileRefusal(
          'wrong-unit',
          `the title or a note gives in another currency, not in ${names}`,
        );
      }
      const price = valueOf(written, decimalMark);
      return price instanceof Refusal ? price : formatPrice(price);
    },
  };
}

export const priceInPounds = priceIn('GBP');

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
