import { In, type EntityManager } from 'typeorm';
import { splitCapacity } from '#clearing';
import { cetMonthsOf, LONG_TERM_PRODUCTS, Refusal, type Corridor } from '#domain';
import { intervalOfPeriod } from '../auctions/periods';
import { auctionsDuring } from '../auctions/auction-book';
import { availableMwOf, peakMwOf, salesOfMonth, splitCaseOf, totalOf } from './availability';
import { salesOf, type Sale } from './availability';
import type { CapacityEvidence, CapacityPlan, PlannedMonth } from './plan.dto';
import { planOfMonth, type MonthPlan } from './plan.entity';

export interface PlanKey extends Corridor {
  year: number;
}

export function noSuchPlan({ interconnector, direction, year }: PlanKey): Refusal {
  return new Refusal('not-found', `${interconnector} ${direction} has no yearly NTC for ${year}.`);
}

async function loadYear(
  manager: EntityManager,
  key: PlanKey,
): Promise<{ first: MonthPlan; months: MonthPlan[]; sales: Sale[] }> {
  const year = intervalOfPeriod('yearly', String(key.year));
  const months: MonthPlan[] = [];
  for (const month of cetMonthsOf(year)) {
    const plan = await planOfMonth(manager, key, month);
    if (plan) months.push(plan);
  }
  const [first] = months;
  if (!first) throw noSuchPlan(key);
  const auctions = await auctionsDuring(manager, key, year, { product: In(LONG_TERM_PRODUCTS) });
  return { first, months, sales: auctions.flatMap(salesOf) };
}

function monthViewOf(plan: MonthPlan, sales: readonly Sale[]): PlannedMonth {
  const given = splitCaseOf(plan, sales);
  const { month: split, working } = splitCapacity(given);
  const { month, yearlyNtcMw } = plan;
  const [whole, ofMonth] = [intervalOfPeriod('monthly', month), salesOfMonth(sales, month)];
  const final = sales.filter(({ isFinal }) => isFinal);
  const wanted = { product: 'monthly', ...whole, returnedMw: 0 } as const;
  return {
    month,
    ntcMw: plan.ntcMw ?? null,
    allocatedMw: given.month?.allocatedMw ?? totalOf(ofMonth, (sale) => sale.takenMw),
    returnedMw: totalOf(ofMonth, (sale) => sale.returnedMw),
    atcMw: split?.atcMw ?? null,
    offeredMw: split?.offeredMw ?? null,
    excessMw: split?.excessMw ?? null,
    products: split?.products ?? [],
    sold: LONG_TERM_PRODUCTS.map((product) => {
      const own = final.filter((sale) => sale.product === product);
      return { product, volumeMw: peakMwOf(own, whole) };
    }),
    availableMw: availableMwOf(wanted, [{ month, plan, ratingMw: yearlyNtcMw }], sales),
    working: working.month ?? [],
  };
}

export async function planViewOf(manager: EntityManager, key: PlanKey): Promise<CapacityPlan> {
  const { first, months, sales } = await loadYear(manager, key);
  const { yearly, working } = splitCapacity(splitCaseOf(first, []));
  const { interconnector, direction, year } = key;
  const { yearlyNtcMw, yearlyRatios } = first;
  return {
    ...{ interconnector, direction, year, yearlyNtcMw, yearlyRatios, yearly },
    working: working.yearly,
    months: months.map((plan) => monthViewOf(plan, sales)),
  };
}

export async function planEvidenceOf(
  manager: EntityManager,
  key: PlanKey,
): Promise<CapacityEvidence> {
  const { months, sales } = await loadYear(manager, key);
  const cases = months.map((plan) => splitCaseOf(plan, sales));
  return { case: cases, result: cases.map(splitCapacity) };
}
