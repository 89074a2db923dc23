import assert from 'node:assert/strict';
import { Decimal, formatMoney, instantAtCet, minutesBetween, plusMinutes, sha256 } from '#domain';
import type { DecimalText, Instant, Interval, MarketRows } from '#domain';

/** No past trade is on it, so that its nominations deliver none. */
export const LINK = 'IFA2';
export const TO_GB = { interconnector: LINK, direction: 'to-gb' } as const;

export const YEARLY_NTC_MW = 900;
export const YEARLY_RATIOS = [
  { product: 'yearly', ratio: '0.5' },
  { product: 'quarterly', ratio: '0.3' },
  { product: 'monthly', ratio: '0.2' },
];
export const MONTHLY_NTC_MW = [950, 950, 900, 900, 850, 800, 800, 850, 900, 900, 950, 950];

/** Each step of a ladder: its share of the offer, and its least price in cents. */
const LADDER = [
  { percent: 20, cents: 620 },
  { percent: 22, cents: 380 },
  { percent: 18, cents: 90 },
];
const SPREAD_CENTS = 240;

export function atCet(date: string, hour: number): Instant {
  const instant = instantAtCet({ date, minutes: 60 * hour });
  assert(instant, 'The demo does nothing in the hour that the clocks skip');
  return instant;
}

/** A number below `bound` that looks random, but is the same for the same text. */
function drawOf(text: string, bound: number): number {
  return Number.parseInt(sha256(text).slice(0, 6), 16) % bound;
}

export interface Offer {
  id: string;
  reservePrice: DecimalText;
  units: (Interval & { offeredMw: number })[];
}

/** Two ladders ask for more than is offered, and the first steps of four all win. */
export function inventedBids(company: string, { id, reservePrice, units }: Offer): object[] {
  return units.flatMap(({ start, end, offeredMw }) =>
    LADDER.flatMap(({ percent, cents }, step) => {
      const drawn = cents + drawOf(`${company} ${id} ${start} ${step}`, SPREAD_CENTS);
      const price = formatMoney(new Decimal(drawn).div(100).plus(reservePrice));
      const volumeMw = Math.floor((offeredMw * percent) / 100);
      return volumeMw > 0 ? { start, end, volumeMw, price } : [];
    }),
  );
}

/** Hourly prices with an evening peak, in which GB's are `premium` pounds above the usual. */
export function inventedPrices(days: Interval, premium: number): MarketRows['day-ahead-prices'][] {
  return Array.from({ length: minutesBetween(days.start, days.end) / 60 }, (_, n) => {
    const start = plusMinutes(days.start, 60 * n);
    const peak = Math.max(0, 30 - 6 * Math.abs((n % 24) - 18));
    const quote = (market: string, base: number): Interval & { price: DecimalText } => ({
      start,
      end: plusMinutes(start, 60),
      price: formatMoney(new Decimal(drawOf(`${market} ${start}`, 600)).div(100).plus(base + peak)),
    });
    const gb = { zone: 'GB', currency: 'GBP' };
    return [
      { ...gb, ...quote('EPEX', 72 + premium), exchange: 'EPEX', volumeMwh: '3100' },
      { ...gb, ...quote('N2EX', 72 + premium), exchange: 'N2EX', volumeMwh: '10800' },
      { zone: 'FR', currency: 'EUR', ...quote('FR', 71) },
    ];
  }).flat();
}
