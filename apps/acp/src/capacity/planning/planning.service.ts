import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Decimal, firstOfMonthFaults, pathOf, Refusal, sum } from '#domain';
import type { CapacityProduct, Corridor, Fault } from '#domain';
import { findLink, type Draft, type Write } from '#platform';
import { Offers, ratingMwOf } from '../auctions/offers';
import { noSuchPlan, planViewOf, type PlanKey } from './plan-views';
import type { CapacityPlan, MonthlyNtc, NewSplitRatios, SplitRatio } from './plan.dto';
import type { SplitRatios, YearlyNtc } from './plan.dto';
import { holdCorridor, PlanRecord, ratiosOn, RatiosRecord } from './plan.entity';

function ratioFaults(
  at: string,
  ratios: readonly Partial<SplitRatio>[] | undefined,
  products: readonly CapacityProduct[],
): Fault[] {
  if (!ratios) return [];
  const faults = ratios.flatMap(({ product, ratio }, index): Fault[] => {
    const path = pathOf(at, index, 'product');
    if (product && !products.includes(product)) {
      return [{ path, code: 'unknown-choice', message: `must be one of: ${products.join(', ')}` }];
    }
    if (product && ratios.findIndex((each) => each.product === product) < index) {
      return [{ path, code: 'duplicate', message: 'is listed twice' }];
    }
    if (ratio === undefined || !new Decimal(ratio).lt(0)) return [];
    return [{ path: pathOf(at, index, 'ratio'), code: 'too-low', message: 'must be at least 0' }];
  });
  const given = ratios.flatMap(({ ratio }) => ratio ?? []);
  if (given.length < ratios.length || sum(given).eq(1)) return faults;
  const message = `must sum to 1, not ${sum(given).toFixed()}`;
  return [...faults, { path: at, code: 'ratios-not-whole', message }];
}

/** As a case's parser spells it, so that the working is the same when it is verified. */
function plain({ product, ratio }: SplitRatio): SplitRatio {
  return { product, ratio: new Decimal(ratio).toFixed() };
}

async function ratingFaults(
  manager: EntityManager,
  { interconnector }: Corridor,
  month: string,
  [path, ntcMw = 0]: [string, number | undefined],
): Promise<Fault[]> {
  const ratingMw = await ratingMwOf(manager, interconnector, month);
  if (ntcMw <= ratingMw) return [];
  return [{ path, code: 'above-rating', message: `must not exceed the link's ${ratingMw} MW` }];
}

/** Hansa capacity splitting, sections 2 and 3. A change moves only offers that have not opened. */
@Injectable()
export class PlanningService {
  constructor(private readonly offers: Offers) {}

  async saveRatios(
    write: Write,
    corridor: Corridor,
    validFrom: string,
    draft: Draft<NewSplitRatios>,
  ): Promise<SplitRatios> {
    await findLink(write.manager, corridor.interconnector);
    const { yearlyRatios, monthlyRatios = [{ product: 'monthly', ratio: '1' }] } = draft.accept([
      ...firstOfMonthFaults('validFrom', validFrom),
      ...ratioFaults('yearlyRatios', draft.sound.yearlyRatios, ['yearly', 'quarterly', 'monthly']),
      ...ratioFaults('monthlyRatios', draft.sound.monthlyRatios, ['monthly', 'weekly']),
    ]);
    await holdCorridor(write.manager, corridor);
    const ratios = {
      ...corridor,
      validFrom,
      yearlyRatios: yearlyRatios.map(plain),
      monthlyRatios: monthlyRatios.map(plain),
    };
    const key = ['interconnector', 'direction', 'validFrom'];
    await write.manager.upsert(RatiosRecord, { ...ratios }, key);
    await this.offers.reviseAnnounced(write, corridor);
    write.record('capacity-ratios.saved', { ...corridor, validFrom }, { also: 'participants' });
    return ratios;
  }

  async saveYear(write: Write, key: PlanKey, draft: Draft<YearlyNtc>): Promise<CapacityPlan> {
    const { manager } = write;
    await findLink(manager, key.interconnector);
    const { yearlyNtcMw } = draft.accept(
      await ratingFaults(manager, key, `${key.year}-01`, ['yearlyNtcMw', draft.sound.yearlyNtcMw]),
    );
    await holdCorridor(manager, key);
    if (!(await ratiosOn(manager, key, `${key.year}-01-01`))) {
      throw new Refusal('plan-needed', `Give split ratios that hold on ${key.year}-01-01 first.`);
    }
    const { monthlyNtcMw = {} } = (await manager.findOneBy(PlanRecord, key)) ?? {};
    await manager.upsert(PlanRecord, { ...key, yearlyNtcMw, monthlyNtcMw }, Object.keys(key));
    return this.saved(write, key, String(key.year), yearlyNtcMw);
  }

  async saveMonth(
    write: Write,
    key: PlanKey,
    month: string,
    draft: Draft<MonthlyNtc>,
  ): Promise<CapacityPlan> {
    const { manager } = write;
    await holdCorridor(manager, key);
    const plan = await manager.findOneBy(PlanRecord, key);
    if (!plan) throw noSuchPlan(key);
    const { ntcMw } = draft.accept(
      await ratingFaults(manager, key, month, ['ntcMw', draft.sound.ntcMw]),
    );
    const monthlyNtcMw = { ...plan.monthlyNtcMw, [month]: ntcMw };
    await manager.update(PlanRecord, key, { monthlyNtcMw });
    return this.saved(write, key, month, ntcMw);
  }

  private async saved(
    write: Write,
    key: PlanKey,
    period: string,
    ntcMw: number,
  ): Promise<CapacityPlan> {
    const { year, ...corridor } = key;
    await this.offers.reviseAnnounced(write, corridor);
    const plan = await planViewOf(write.manager, key);
    const excessMw = plan.months.find(({ month }) => month === period)?.excessMw ?? 0;
    const notice = { ...corridor, period, ntcMw, excessMw };
    write.record('capacity-plan.saved', notice, { also: 'participants' });
    return plan;
  }
}
