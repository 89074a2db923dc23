import { msOf, type Decimal, type DecimalText, type ImbalancePrice, type Instant } from '#domain';
import { stateWhenShortBy, twoPrices } from '../market/imbalance';
import { latestOf } from '../market/latest';
import { naming } from '../market/naming';
import type { MarketFile } from '../market/market-file';
import { publishedFile, type Read } from '../market/published-file';
import type { ReadOptions } from '../read-options';
import { periodOfDay, UK } from '../table/cells/wall-clock';

export interface SystemPrices {
  settlementDate: string;
  settlementPeriod: number;
  systemBuyPrice: DecimalText;
  systemSellPrice: DecimalText;
  /** Positive where the system is short. */
  netImbalanceVolume?: Decimal;
  createdDateTime?: Instant;
}

export interface SettlementRun {
  row: ImbalancePrice;
  createdAt?: Instant;
}

/** Gives `undefined` for a period that its day does not have. */
export function runOf(prices: SystemPrices): SettlementRun | undefined {
  const interval = periodOfDay(UK, prices.settlementDate, prices.settlementPeriod, 30);
  if (!interval) return undefined;
  const row = {
    zone: 'GB',
    ...interval,
    ...twoPrices(prices.systemBuyPrice, prices.systemSellPrice),
    currency: 'GBP',
    ...stateWhenShortBy(prices.netImbalanceVolume),
  };
  return { row, createdAt: prices.createdDateTime };
}

export function systemPricesFile(read: Read<SettlementRun>, options: ReadOptions): MarketFile {
  const { latest, superseded } = latestOf(
    read.rows,
    ({ row }) => row.start,
    ({ createdAt }) => (createdAt ? msOf(createdAt) : 0),
  );
  const startOf = ({ row }: SettlementRun): string => row.start;
  const stateless = latest.filter(({ row }) => !row.state);
  const warnings = [
    ...naming('Only the latest settlement run is kept at', superseded.map(startOf)),
    ...naming(
      'No system state, as the net imbalance volume is zero or absent',
      stateless.map(startOf),
    ),
    ...read.warnings,
  ];
  return publishedFile(
    'imbalance-prices',
    { rows: latest.map(({ row }) => row), warnings },
    options,
  );
}
