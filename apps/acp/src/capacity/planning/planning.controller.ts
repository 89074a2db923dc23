import { Controller, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { Refusal, ROLES } from '#domain';
import { Draft, DraftBody, Endpoint, InWrite, newestFirst, pageOf, pageShape } from '#platform';
import { ValidQuery, Write, type Page } from '#platform';
import { CorridorQuery } from '../auctions/auction.dto';
import { corridorOf } from './corridor-path';
import { planEvidenceOf, planViewOf, type PlanKey } from './plan-views';
import { CapacityEvidence, CapacityPlan, MonthlyNtc, NewSplitRatios } from './plan.dto';
import { PlanQuery, SplitRatios, YearlyNtc } from './plan.dto';
import { PlanRecord, RatiosRecord } from './plan.entity';
import { PlanningService } from './planning.service';

const PLANNERS = ['admin', 'trader'] as const;
const PLAN = 'plans/:link/:direction/:year';

function keyOf(link: string, direction: string, year: string): PlanKey {
  if (!/^2\d{3}$/.test(year)) throw new Refusal('not-found', `${year} is not a year like 2027.`);
  return { ...corridorOf(link, direction), year: Number(year) };
}

function monthOf(year: string, month: string): string {
  if (/^(0?[1-9]|1[0-2])$/.test(month)) return `${year}-${month.padStart(2, '0')}`;
  throw new Refusal('not-found', `A month is a number from 1 to 12, not ${month}.`);
}

@ApiTags('Capacity planning')
@Controller('v1/capacity')
export class PlanningController {
  constructor(
    private readonly database: DataSource,
    private readonly planning: PlanningService,
  ) {}

  @Put('ratios/:link/:direction/:validFrom')
  @Endpoint({ roles: PLANNERS, summary: 'Set the split ratios from a date', reply: SplitRatios })
  saveRatios(
    @InWrite() write: Write,
    @Param('link') link: string,
    @Param('direction') direction: string,
    @Param('validFrom') validFrom: string,
    @DraftBody(NewSplitRatios) draft: Draft<NewSplitRatios>,
  ): Promise<SplitRatios> {
    return this.planning.saveRatios(write, corridorOf(link, direction), validFrom, draft);
  }

  @Get('ratios')
  @Endpoint({ roles: ROLES, summary: 'Split ratios, newest first', reply: pageShape(SplitRatios) })
  async ratios(@ValidQuery(CorridorQuery) query: CorridorQuery): Promise<Page<SplitRatios>> {
    const { limit, after, ...filters } = query;
    const rows = await this.database.manager.find(RatiosRecord, newestFirst(query, filters));
    return pageOf(rows, query, ({ position, ...ratios }) => ratios);
  }

  @Get('plans')
  @Endpoint({ roles: ROLES, summary: 'Plans, newest first', reply: pageShape(CapacityPlan) })
  async plans(@ValidQuery(PlanQuery) query: PlanQuery): Promise<Page<CapacityPlan>> {
    const { manager } = this.database;
    const { limit, after, ...filters } = query;
    const rows = await manager.find(PlanRecord, newestFirst(query, filters));
    const { items: keys, next } = pageOf(rows, query, (row) => row);
    const items: CapacityPlan[] = [];
    for (const key of keys) items.push(await planViewOf(manager, key));
    return { items, next };
  }

  @Put(PLAN)
  @Endpoint({ roles: PLANNERS, summary: 'Give the yearly NTC', reply: CapacityPlan })
  saveYear(
    @InWrite() write: Write,
    @Param('link') link: string,
    @Param('direction') direction: string,
    @Param('year') year: string,
    @DraftBody(YearlyNtc) draft: Draft<YearlyNtc>,
  ): Promise<CapacityPlan> {
    return this.planning.saveYear(write, keyOf(link, direction, year), draft);
  }

  @Put(`${PLAN}/months/:month`)
  @Endpoint({ roles: PLANNERS, summary: 'Give the NTC of month 1 to 12', reply: CapacityPlan })
  saveMonth(
    @InWrite() write: Write,
    @Param('link') link: string,
    @Param('direction') direction: string,
    @Param('year') year: string,
    @Param('month') month: string,
    @DraftBody(MonthlyNtc) draft: Draft<MonthlyNtc>,
  ): Promise<CapacityPlan> {
    const key = keyOf(link, direction, year);
    return this.planning.saveMonth(write, key, monthOf(year, month), draft);
  }

  @Get(PLAN)
  @Endpoint({ roles: ROLES, summary: "A year's split, month by month", reply: CapacityPlan })
  plan(
    @Param('link') link: string,
    @Param('direction') direction: string,
    @Param('year') year: string,
  ): Promise<CapacityPlan> {
    return planViewOf(this.database.manager, keyOf(link, direction, year));
  }

  @Get(`${PLAN}/evidence`)
  @Endpoint({ roles: ROLES, summary: 'A case for each month', reply: CapacityEvidence })
  evidence(
    @Param('link') link: string,
    @Param('direction') direction: string,
    @Param('year') year: string,
  ): Promise<CapacityEvidence> {
    return planEvidenceOf(this.database.manager, keyOf(link, direction, year));
  }
}
