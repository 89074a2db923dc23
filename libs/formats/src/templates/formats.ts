import { auctionNamed, exchangeNamed, saysNoRestriction } from '../market/names';
import { priceIn } from '../table/cells/numbers';
import { mapped } from '../table/cells/quantities';
import { text } from '../table/cells/text';
import { Refusal, type CellType } from '../table/column';
import { fold } from '../table/heading';
import { unmistakable, type Format } from './field';

const NONE = 'none';
const UNDECIDED = 'undecided';

/** One of a few words, whatever its letter case, spaces and hyphens. */
export function word<Word extends string>(choices: readonly Word[]): CellType<Word> {
  const byFolded = new Map(choices.map((each) => [fold(each), each]));
  return {
    read: (cell) =>
      byFolded.get(fold(cell.text)) ??
      new Refusal('unknown-word', `must be ${choices.join(' or ')}`),
  };
}

export function saysNone(written: string): boolean {
  return written.toLowerCase() === NONE || saysNoRestriction(written);
}

/** A blank may be an oversight, so "there is none" takes a word. */
export function orNone<Value extends string | number>(type: CellType<Value>): Format<Value | null> {
  return {
    ...type,
    read(cell, context) {
      if (saysNone(cell.text)) return null;
      const value = type.read(cell, context);
      if (!(value instanceof Refusal) || value.code !== 'not-a-number') return value;
      return new Refusal(value.code, `${value.message} (where there is none, write "${NONE}")`);
    },
    write: (value) => (value === null ? NONE : unmistakable(String(value))),
  };
}

/** A number here is what an unquoted `1,250` spilled from the cell before. */
const words = mapped(text, (written) =>
  /^[\d.]+$/.test(written)
    ? new Refusal('not-a-name', 'is a number, where words are expected')
    : written,
);

export const reason: Format<string | null> = {
  ...mapped(words, (written) => (written.toLowerCase() === UNDECIDED ? null : written)),
  write: (value) => value ?? UNDECIDED,
};

export const exchangeName = mapped(words, exchangeNamed);
export const auctionName = mapped(text, auctionNamed);

export const priceInEuros = priceIn('EUR');

export const capacityPrice = mapped(priceInEuros, (price) =>
  price.startsWith('-') ? new Refusal('out-of-range', 'must not be negative') : price,
);
