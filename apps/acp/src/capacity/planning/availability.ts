import { splitCapacity, type CapacitySplitCase, type ProductVolume } from '#clearing';
import { isBefore, overlapOf, type CapacityProduct, type Interval } from '#domain';
import { resoldMwOf, type CapacityAuctionState } from '../auctions/capacity-auction.entity';
import type { Source } from '../auctions/capacity-auction.entity';
import { intervalOfPeriod } from '../auctions/periods';
import type { MonthPlan } from './plan.entity';

/** What an auction takes from a corridor, and what returns give back to it. */
export interface Sale extends Interval {
  product: CapacityProduct;
  drawsOn: Source;
  isFinal: boolean;
  takenMw: number;
  returnedMw: number;
}

/** One for each unit. An auction holds its whole offer from its opening until it is final. */
export function salesOf(auction: CapacityAuctionState): Sale[] {
  const { product, drawsOn, units, results, offerFixed } = auction;
  const isFinal = auction.state === 'final';
  return units.map(({ start, end, offeredMw }, index) => {
    const heldMw = offerFixed ? offeredMw : 0;
    const takenMw = (isFinal ? results?.[index]?.allocatedMw : undefined) ?? heldMw;
    const returnedMw = isFinal ? resoldMwOf(auction.returnedMw, takenMw) : auction.returnedMw;
    return { product, drawsOn, start, end, isFinal, takenMw, returnedMw };
  });
}

export function totalOf(sales: readonly Sale[], mwOf: (sale: Sale) => number): number {
  return sales.reduce((total, sale) => total + mwOf(sale), 0);
}

/** Returns free only as many MW as are sold again. */
function netMwOf({ takenMw, returnedMw }: Sale): number {
  return Math.max(0, takenMw - returnedMw);
}

/** The most that the sales hold at any one time in an interval. */
export function peakMwOf(sales: readonly Sale[], { start, end }: Interval): number {
  const changes = sales.flatMap((sale) => [sale.start, sale.end]);
  const inside = changes.filter((at) => isBefore(start, at) && isBefore(at, end));
  const instants = [...new Set([start, ...inside])];
  const holds = (sale: Sale, at: string): boolean =>
    !isBefore(at, sale.start) && isBefore(at, sale.end);
  return Math.max(
    ...instants.map((at) => totalOf(sales, (sale) => (holds(sale, at) ? netMwOf(sale) : 0))),
  );
}

const WHOLE_MONTHS: readonly CapacityProduct[] = ['yearly', 'quarterly', 'monthly'];

/** A week or a day covers only part of its month, so it is no part of the month's own sums. */
export function salesOfMonth(sales: readonly Sale[], month: string): Sale[] {
  const whole = intervalOfPeriod('monthly', month);
  return sales.filter((sale) => WHOLE_MONTHS.includes(sale.product) && overlapOf(sale, whole));
}

/** What was sold ahead of the monthly NTC is Hansa's Already Allocated Capacity. */
export function splitCaseOf(
  plan: MonthPlan,
  sales: readonly Sale[],
): CapacitySplitCase<CapacityProduct> {
  const { yearlyNtcMw, yearlyRatios, ntcMw, monthlyRatios: ratios } = plan;
  const yearly = { kind: 'capacity-split', yearlyNtcMw, yearlyRatios } as const;
  if (ntcMw === undefined) return yearly;
  const ofMonth = salesOfMonth(sales, plan.month);
  const allocatedMw = totalOf(ofMonth, (sale) =>
    sale.drawsOn === 'monthly-atc' ? 0 : sale.takenMw,
  );
  const returnedMw = totalOf(ofMonth, (sale) => sale.returnedMw);
  return { ...yearly, month: { ntcMw, allocatedMw, returnedMw, ratios } };
}

function volumeOf(volumes: readonly ProductVolume[], product: CapacityProduct): number {
  return volumes.find((each) => each.product === product)?.volumeMw ?? 0;
}

export function sourceOf(product: CapacityProduct, plan: MonthPlan | undefined): Source {
  if (!plan) return 'link';
  if (product === 'yearly' || product === 'quarterly') return 'yearly-split';
  return plan.ntcMw === undefined ? 'reserve' : 'monthly-atc';
}

type Wanted = Pick<Sale, 'product' | 'start' | 'end' | 'returnedMw'>;

/** The product's share of one month's plan that the other auctions leave, with its own returns. */
function shareMwOf(wanted: Wanted, plan: MonthPlan, others: readonly Sale[]): number {
  const { product, returnedMw } = wanted;
  const drawsOn = sourceOf(product, plan);
  const own = { ...wanted, drawsOn, isFinal: false, takenMw: 0 };
  const { yearly, month } = splitCapacity(splitCaseOf(plan, [...others, own]));
  const rivals = others.filter((sale) => sale.product === product);
  if (product === 'monthly' && month) {
    // Returns are in the ATC already, where they first make up for any excess.
    const fromAtc = salesOfMonth(rivals, plan.month).filter((sale) => sale.drawsOn === drawsOn);
    return volumeOf(month.products, product) - totalOf(fromAtc, (sale) => sale.takenMw);
  }
  const volumeMw = volumeOf(product === 'weekly' ? (month?.products ?? []) : yearly, product);
  return volumeMw - peakMwOf(rivals, wanted) + returnedMw;
}

export interface MonthRoom {
  month: string;
  plan: MonthPlan | undefined;
  ratingMw: number;
}

/** The most that a long-term auction can offer, returns included, in all of its months. */
export function availableMwOf(
  wanted: Wanted,
  months: readonly MonthRoom[],
  others: readonly Sale[],
): number {
  const limits = months.flatMap(({ month, plan, ratingMw }) => {
    const part = overlapOf(wanted, intervalOfPeriod('monthly', month)) ?? wanted;
    const ntcMw = plan?.ntcMw ?? plan?.yearlyNtcMw ?? ratingMw;
    // A share is no use where another product has already sold the same MW.
    const roomMw = ntcMw - peakMwOf(others, part) + wanted.returnedMw;
    return plan ? [roomMw, shareMwOf(wanted, plan, others)] : [roomMw];
  });
  return Math.max(0, Math.min(...limits));
}
