import { groupBy, formatMoney, sum, type Currency, type DecimalText } from '#domain';
import type { NewLine, StatementItem, Totals } from './statement.dto';

type Amount = Pick<NewLine, 'currency' | 'amount'>;

export function totalOf(lines: readonly Amount[], currency: Currency): DecimalText {
  return formatMoney(
    sum(lines.flatMap((line) => (line.currency === currency && line.amount) || [])),
  );
}

export function totalsOf(lines: readonly Amount[]): Totals {
  return { EUR: totalOf(lines, 'EUR'), GBP: totalOf(lines, 'GBP') };
}

/** Sums amounts that have the same type, description and currency. */
export function summed(items: readonly StatementItem[]): StatementItem[] {
  const groups = groupBy(items, (item) => `${item.type} ${item.description} ${item.currency}`);
  return [...groups.values()]
    .map((same) => ({ ...same[0], amount: totalOf(same, same[0].currency) }))
    .sort(
      (a, b) => b.type.localeCompare(a.type) || a.description.localeCompare(b.description, 'en'),
    );
}

export function itemsOf(lines: readonly NewLine[]): StatementItem[] {
  return summed(
    lines.flatMap(({ type, item: description, currency, amount }) =>
      currency && amount ? { type, description, currency, amount } : [],
    ),
  );
}
