import { Entity, LessThanOrEqual, type EntityManager } from 'typeorm';
import type { ProductRatio } from '#clearing';
import type { CapacityProduct, Corridor, FlowDirection } from '#domain';
import { lock, Stored, StoredPosition } from '#platform';

export type Ratios = ProductRatio<CapacityProduct>[];

/** They hold from the first of a month until the corridor's next. */
@Entity({ schema: 'acp', name: 'split_ratios' })
export class RatiosRecord {
  @Stored('text', { primary: true }) interconnector!: string;
  @Stored('text', { primary: true }) direction!: FlowDirection;
  @Stored('date', { primary: true }) validFrom!: string;
  @StoredPosition() position!: number;
  @Stored('jsonb') yearlyRatios!: Ratios;
  @Stored('jsonb') monthlyRatios!: Ratios;
}

@Entity({ schema: 'acp', name: 'capacity_plans' })
export class PlanRecord {
  @Stored('text', { primary: true }) interconnector!: string;
  @Stored('text', { primary: true }) direction!: FlowDirection;
  @Stored('integer', { primary: true }) year!: number;
  @StoredPosition() position!: number;
  @Stored('integer') yearlyNtcMw!: number;
  /** By `YYYY-MM`. */
  @Stored('jsonb') monthlyNtcMw!: Partial<Record<string, number>>;
}

/** What is planned for one month of one corridor. */
export interface MonthPlan {
  month: string;
  yearlyNtcMw: number;
  yearlyRatios: Ratios;
  ntcMw: number | undefined;
  monthlyRatios: Ratios;
}

/** Whatever changes a corridor's plan or offers holds this, so that no MW is offered twice. */
export function holdCorridor(manager: EntityManager, corridor: Corridor): Promise<void> {
  return lock(manager, `corridor:${corridor.interconnector}:${corridor.direction}`);
}

export function ratiosOn(
  manager: EntityManager,
  { interconnector, direction }: Corridor,
  date: string,
): Promise<RatiosRecord | null> {
  return manager.findOne(RatiosRecord, {
    where: { interconnector, direction, validFrom: LessThanOrEqual(date) },
    order: { validFrom: 'DESC' },
  });
}

/** A year is split by the ratios of its first day, and a month by those of its own. */
export async function planOfMonth(
  manager: EntityManager,
  { interconnector, direction }: Corridor,
  month: string,
): Promise<MonthPlan | undefined> {
  const [corridor, year] = [{ interconnector, direction }, Number(month.slice(0, 4))];
  const plan = await manager.findOneBy(PlanRecord, { ...corridor, year });
  const ofYear = plan && (await ratiosOn(manager, corridor, `${year}-01-01`));
  if (!ofYear) return undefined;
  const { monthlyRatios } = (await ratiosOn(manager, corridor, `${month}-01`)) ?? ofYear;
  const { yearlyNtcMw, monthlyNtcMw } = plan;
  const { yearlyRatios } = ofYear;
  return { month, yearlyNtcMw, yearlyRatios, ntcMw: monthlyNtcMw[month], monthlyRatios };
}
