import { Controller, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { isMonth, organisationOfOwner, Refusal } from '#domain';
import { Caller, Calling, Clock, Draft, DraftBody, Endpoint, InWrite } from '#platform';
import { findLink, KnownLinks, TextField, Write } from '#platform';
import { valueRightsMonth } from '#valuation';
import { saveDatedTerms } from '../agreements/dated-terms';
import { assertMaySeeLink, STAFF_AND_OWNERS as roles } from '../back-office';
import { NewRun, Runs } from '../statements/runs.dto';
import { StatementEvidence } from '../statements/statement.dto';
import { UsesCapacityLedger } from './capacity-ledger';
import { CapacityMonth, capacityMonthOf } from './capacity-month';
import { CapacityRunsService } from './capacity-runs.service';
import { CouplingIncome, CouplingIncomeRecord, NewCouplingIncome } from './coupling-income';
import { loadLinkMonth, type LinkMonth } from './link-month';

class NewCapacityRun extends NewRun {
  @TextField({ optional: true, description: 'By default every link that has rights in the month' })
  interconnector?: string;
}

const NEGATIVE = { path: 'amount', code: 'too-low', message: 'must be zero or more' };

function assertMonth(month: string): void {
  if (!isMonth(month)) throw new Refusal('not-found', 'A month is written like 2027-01.');
}

@ApiTags('Capacity settlement')
@UsesCapacityLedger()
@Controller('v1/settlement')
export class CapacitySettlementController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly runs: CapacityRunsService,
  ) {}

  @Post('capacity-runs')
  @Endpoint({
    roles: ['analyst'],
    summary: "Prepare a CET month's capacity statements, with a job for each link",
    reply: Runs,
    status: 201,
  })
  async run(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @DraftBody(NewCapacityRun) draft: Draft<NewCapacityRun>,
  ): Promise<Runs> {
    const faults = (await KnownLinks.load(write.manager)).faultsOfOne(draft.sound.interconnector);
    const { month, interconnector } = draft.accept(faults);
    return { jobs: await this.runs.run(write, caller, month, interconnector) };
  }

  @Get('capacity-months/:interconnector/:month')
  @Endpoint({ roles, summary: "A link's income, cap and missing prices", reply: CapacityMonth })
  async month(
    @Calling() caller: Caller,
    @Param('interconnector') link: string,
    @Param('month') month: string,
  ): Promise<CapacityMonth> {
    return capacityMonthOf(await this.load(caller, link, month));
  }

  @Get('capacity-months/:interconnector/:month/evidence')
  @Endpoint({
    roles,
    summary: "All holders' claims, for `tieline verify`",
    reply: StatementEvidence,
  })
  async evidence(
    @Calling() caller: Caller,
    @Param('interconnector') link: string,
    @Param('month') month: string,
  ): Promise<StatementEvidence> {
    const { heading, claims, cap } = await this.load(caller, link, month);
    if (!cap) {
      const where = `GET /v1/settlement/capacity-months/${link}/${month}`;
      throw new Refusal('statement-blocked', `Prices are missing: see ${where}.`);
    }
    const whole = { ...heading, claims: claims.map(({ claim }) => claim) };
    return { case: whole, result: valueRightsMonth(whole) };
  }

  @Put('capacity-months/:interconnector/:month/coupling-income')
  @Endpoint({
    roles: ['analyst'],
    summary: 'State what a coupled link earned day-ahead, which counts towards its cap',
    reply: CouplingIncome,
  })
  async stateCouplingIncome(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('interconnector') link: string,
    @Param('month') month: string,
    @DraftBody(NewCouplingIncome) draft: Draft<NewCouplingIncome>,
  ): Promise<CouplingIncome> {
    const { code: interconnector } = await findLink(write.manager, link);
    assertMonth(month);
    const { amount } = draft.accept(draft.sound.amount?.startsWith('-') ? [NEGATIVE] : []);
    const { version, saved } = await saveDatedTerms(write.manager, CouplingIncomeRecord, {
      interconnector,
      validFrom: `${month}-01`,
      terms: { amount },
      saved: await this.clock.stamp(write.manager, caller),
    });
    const stated = { interconnector, month, amount, version };
    write.record('coupling-income.stated', stated, { also: organisationOfOwner(interconnector) });
    await this.runs.refresh(write, interconnector, month);
    return { ...stated, saved };
  }

  private async load(caller: Caller, link: string, month: string): Promise<LinkMonth> {
    assertMaySeeLink(caller, link);
    assertMonth(month);
    const { manager } = this.database;
    return loadLinkMonth(manager, link, month, await this.clock.now(manager));
  }
}
