import { intervalOfMonth, plusMinutes, type Interval, type MarketKind } from '#domain';
import type { MarketRows, Month } from '#domain';

export type Files = { [Kind in MarketKind]?: MarketRows[Kind][] };

export const EUR_PER_GBP = '1.1650';

const NEMO = { interconnector: 'NEMO', direction: 'to-gb' } as const;
const INTRADAY = { stage: 'intraday', gate: 1 } as const;
const NESO = { operator: 'neso', fromGbMw: null, toGbReason: 'Network Constraints' } as const;

/** Of volume and price. 500 MW are requested in all. */
const LADDER = [
  [120, '9.40'],
  [80, '6.15'],
  [150, '5.00'],
  [150, '2.75'],
] as const;

/** Of zone, currency, side, volume and price. */
const BOOKS = [
  ['GB', 'GBP', 'buy', 3000, '180.00'],
  ['GB', 'GBP', 'sell', 1800, '88.00'],
  ['GB', 'GBP', 'sell', 2000, '104.00'],
  ['NO2', 'EUR', 'buy', 2000, '150.00'],
  ['NO2', 'EUR', 'sell', 3000, '46.00'],
  ['NO2', 'EUR', 'sell', 2000, '58.00'],
] as const;

/** Four evenings of restrictions, which between them need every method. */
export function inventedRestrictions(month: Month): Files {
  const eveningOf = (day: number): Interval[] =>
    [16, 17, 18].map((hour) => {
      const start = plusMinutes(`${month}-01T00:00:00Z`, 60 * (24 * (day - 1) + hour));
      return { start, end: plusMinutes(start, 60) };
    });
  /** Methods 1 and 2.2; 2.1; 4a, shared with the other operator; and 3 and 4b. */
  const [deep, coupled, shared, late] = [eveningOf(8), eveningOf(12), eveningOf(15), eveningOf(22)];
  const auctionOf = ({ start }: Interval): string => `INVENTED-ID1-${start.slice(0, 10)}`;
  const resultOf = (
    hour: Interval,
    mw: number,
    price: string | null,
  ): MarketRows['capacity-results'] => ({
    ...{ auction: auctionOf(hour), ...NEMO, ...INTRADAY, ...hour },
    ...{ offeredMw: mw, requestedMw: mw && 500, allocatedMw: mw, price },
  });
  const nominated = (
    hours: Interval[],
    stage: 'long-term' | 'day-ahead',
    nominatedMw: number,
  ): MarketRows['nominations'][] => hours.map((hour) => ({ ...NEMO, stage, ...hour, nominatedMw }));

  return {
    'exchange-rates': [{ month, eurPerGbp: EUR_PER_GBP }],
    'ntc-limits': [
      ...deep.map((hour) => ({
        ...NEMO,
        ...NESO,
        stage: 'day-ahead' as const,
        ...hour,
        toGbMw: 300,
      })),
      ...shared.flatMap((hour) => [
        { ...NEMO, ...NESO, ...INTRADAY, ...hour, toGbMw: 700 },
        { ...NEMO, ...NESO, ...INTRADAY, ...hour, toGbMw: 800, operator: 'remote' as const },
      ]),
      ...late.map((hour) => ({ ...NEMO, ...NESO, ...INTRADAY, ...hour, toGbMw: 600 })),
      ...coupled.map((hour) => ({
        interconnector: 'NSL',
        ...NESO,
        stage: 'day-ahead' as const,
        ...hour,
        toGbMw: 700,
      })),
    ],
    'capacity-results': [
      {
        ...resultOf(intervalOfMonth(month), 400, '7.80'),
        auction: 'INVENTED-MONTH',
        stage: 'long-term',
        gate: undefined,
      },
      ...shared.map((hour) => resultOf(hour, 200, '6.15')),
      ...[18, 19, 20].flatMap((day) =>
        eveningOf(day).map((hour) => resultOf(hour, 350, `${day - 15}.50`)),
      ),
      ...late.map((hour) => resultOf(hour, 0, null)),
    ],
    'capacity-bids': shared.flatMap((hour) =>
      LADDER.map(([volumeMw, price]) => ({
        auction: auctionOf(hour),
        ...NEMO,
        ...hour,
        volumeMw,
        price,
      })),
    ),
    nominations: [
      ...nominated([...deep, ...shared, ...late], 'long-term', 300),
      ...nominated(shared, 'day-ahead', 200),
      ...nominated(late, 'day-ahead', 500),
    ],
    'day-ahead-prices': deep.flatMap((hour, n) => [
      {
        zone: 'GB',
        ...hour,
        price: `${118 + 9 * n}.50`,
        currency: 'GBP',
        exchange: 'EPEX',
        volumeMwh: '3200',
      },
      {
        zone: 'GB',
        ...hour,
        price: `${121 + 8 * n}.00`,
        currency: 'GBP',
        exchange: 'N2EX',
        volumeMwh: '11400',
      },
      { zone: 'BE', ...hour, price: `${104 + 6 * n}.25`, currency: 'EUR' },
    ]),
    'imbalance-prices': late.flatMap((hour, n) => [
      {
        zone: 'GB',
        ...hour,
        price: `${165 + 20 * n}.00`,
        currency: 'GBP',
        state: 'deficit' as const,
      },
      {
        zone: 'BE',
        ...hour,
        price: `${72 + 5 * n}.40`,
        currency: 'EUR',
        state: 'surplus' as const,
      },
    ]),
    'order-books': coupled.flatMap((hour) =>
      BOOKS.map(([zone, currency, side, volumeMw, price]) => ({
        ...{ interconnector: 'NSL', stage: 'day-ahead' as const, zone, ...hour },
        ...{ side, volumeMw, price, currency },
      })),
    ),
  };
}
