import { Controller, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Month } from '#domain';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite, KnownLinks } from '#platform';
import { MonthField, TextField, ValidQuery, Write } from '#platform';
import { assertMaySeeLink, STAFF_AND_OWNERS } from '../back-office';
import { UsesCapacityLedger } from '../capacity/capacity-ledger';
import { NewRun, Runs } from '../statements/runs.dto';
import { Coverage } from './coverage';
import { NtcRunsService } from './ntc-runs.service';

class NewNtcRun extends NewRun {
  @TextField({ optional: true, description: 'By default every link that has an agreement' })
  interconnector?: string;
}

class CoverageQuery {
  @TextField({ example: 'NEMO' }) interconnector!: string;
  @MonthField() month!: Month;
}

@ApiTags('NTC')
@UsesCapacityLedger()
@Controller('v1/settlement')
export class NtcController {
  constructor(private readonly runs: NtcRunsService) {}

  @Get('coverage')
  @Endpoint({ roles: STAFF_AND_OWNERS, summary: 'What a month still lacks', reply: Coverage })
  coverage(
    @Calling() caller: Caller,
    @ValidQuery(CoverageQuery) query: CoverageQuery,
  ): Promise<Coverage> {
    assertMaySeeLink(caller, query.interconnector);
    return this.runs.coverage(query.interconnector, query.month);
  }

  @Post('runs')
  @Endpoint({ roles: ['analyst'], summary: "Calculate a month's NTC", reply: Runs, status: 201 })
  async run(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @DraftBody(NewNtcRun) draft: Draft<NewNtcRun>,
  ): Promise<Runs> {
    const known = await KnownLinks.load(write.manager);
    const { month, interconnector } = draft.accept(known.faultsOfOne(draft.sound.interconnector));
    return { jobs: await this.runs.run(write, caller, month, interconnector) };
  }
}
