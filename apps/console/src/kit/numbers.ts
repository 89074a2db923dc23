import Decimal from 'decimal.js';

/** A decimal string from the API, or a plain number of MW. */
export type Figure = string | number | Decimal;

export const MISSING = '—';
const SYMBOLS: Partial<Record<string, string>> = { GBP: '£', EUR: '€' };

/** Wide enough that sums and products of the API's decimals stay exact. */
export const Exact = Decimal.clone({ precision: 100, rounding: Decimal.ROUND_HALF_UP });

export function sumOf(figures: readonly Figure[]): Decimal {
  return figures.reduce<Decimal>((total, figure) => total.plus(figure), new Exact(0));
}

/** Groups thousands. Without `decimals`, it keeps those that the figure came with. */
export function formatNumber(figure: Figure | null | undefined, decimals?: number): string {
  if (figure === null || figure === undefined) return MISSING;
  const written = typeof figure === 'string' ? figure.split('.')[1]?.length : undefined;
  const value = new Exact(figure);
  const places = decimals ?? written ?? value.decimalPlaces();
  const [whole = '', fraction] = value.abs().toFixed(places).split('.');
  const sign = value.toDecimalPlaces(places).lt(0) ? '−' : '';
  return sign + whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

export function symbolOf(currency: string): string {
  return SYMBOLS[currency] ?? `${currency} `;
}

export function formatMoney(figure: Figure | null | undefined, currency = 'GBP'): string {
  if (figure === null || figure === undefined) return MISSING;
  return formatNumber(figure, 2).replace(/^−?/, (sign) => sign + symbolOf(currency));
}

export function formatPrice(figure: Figure | null | undefined, currency = 'GBP'): string {
  return figure === null || figure === undefined ? MISSING : `${formatMoney(figure, currency)}/MWh`;
}

export function formatMw(figure: Figure | null | undefined): string {
  return figure === null || figure === undefined ? MISSING : `${formatNumber(figure)} MW`;
}

/** "1 lot", "3 lots". */
export function countOf(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

/**
 * A typed or pasted figure as a decimal string. A comma is taken only between thousands, because
 * "1,5" could mean either of two numbers.
 */
export function readNumber(text: string): string | undefined {
  const bare = text
    .trim()
    .replace('−', '-')
    .replace(/^([+-]?)£\s*/, '$1')
    .replace(/\s*(MW|\/MWh)$/i, '');
  if (!/^[+-]?((\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?|\.\d+)$/.test(bare)) return undefined;
  return bare.replace(/^\+|,|\.$/g, '').replace(/^(-?)\./, (_, sign: string) => `${sign}0.`);
}
