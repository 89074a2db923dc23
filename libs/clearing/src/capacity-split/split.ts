import assert from 'node:assert/strict';
import { Decimal, sum } from '#domain';
import type { CapacitySplitCase, ProductRatio } from './case';

export interface ProductVolume<Product extends string = string> {
  product: Product;
  volumeMw: number;
}

export interface MonthSplit<Product extends string = string> {
  atcMw: number;
  offeredMw: number;
  excessMw: number;
  products: ProductVolume<Product | 'monthly'>[];
}

export interface CapacitySplitResult<Product extends string = string> {
  yearly: ProductVolume<Product>[];
  month?: MonthSplit<Product>;
  working: { clause: string; yearly: string[]; month?: string[] };
}

const ALL_MONTHLY: ProductRatio<'monthly'>[] = [{ product: 'monthly', ratio: '1' }];

function share<Product extends string>(
  totalMw: number,
  ratios: readonly ProductRatio<Product>[],
): { volumes: ProductVolume<Product>[]; steps: string[] } {
  assert(sum(ratios.map(({ ratio }) => ratio)).eq(1), 'the ratios sum to 1');
  let leftMw = totalMw;
  const steps: string[] = [];
  const volumes = ratios.map(({ product, ratio }, index) => {
    const isLast = index === ratios.length - 1;
    const volumeMw = isLast ? leftMw : new Decimal(ratio).times(totalMw).floor().toNumber();
    const how = isLast ? `the rest of ${totalMw} MW` : `${totalMw} MW × ${ratio}, rounded down`;
    steps.push(`${product}: ${how} = ${volumeMw} MW`);
    leftMw -= volumeMw;
    return { product, volumeMw };
  });
  return { volumes, steps };
}

/** Splits a year's NTC between its products and, for a month, what is still available. */
export function splitCapacity<Product extends string>({
  yearlyNtcMw,
  yearlyRatios,
  month,
}: CapacitySplitCase<Product>): CapacitySplitResult<Product> {
  const year = share(yearlyNtcMw, yearlyRatios);
  const working = { clause: 'Hansa capacity splitting methodology', yearly: year.steps };
  if (!month) return { yearly: year.volumes, working };

  const { ntcMw, allocatedMw, returnedMw } = month;
  const atcMw = ntcMw - allocatedMw + returnedMw;
  const offeredMw = Math.max(0, atcMw);
  const { volumes, steps } = share<Product | 'monthly'>(offeredMw, month.ratios ?? ALL_MONTHLY);
  const atc = `ATC: ${ntcMw} MW - ${allocatedMw} MW allocated + ${returnedMw} MW returned = ${atcMw} MW`;
  return {
    yearly: year.volumes,
    month: { atcMw, offeredMw, excessMw: offeredMw - atcMw, products: volumes },
    working: { ...working, month: [atc, ...steps] },
  };
}
