import { Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, Calling, Endpoint, InWrite, TextField, ValidBody, Write } from '#platform';
import { NewRun, Runs } from '../statements/runs.dto';
import { UsesTradeLedger } from './trade-ledger';
import { TradeRunsService } from './trade-runs.service';

class NewTradeRun extends NewRun {
  @TextField({ optional: true, description: 'By default all that have a trade in the month' })
  participant?: string;
}

@ApiTags('Trade statements')
@UsesTradeLedger()
@Controller('v1/settlement/trade-runs')
export class TradeRunsController {
  constructor(private readonly runs: TradeRunsService) {}

  @Post()
  @Endpoint({
    roles: ['analyst'],
    summary: "Prepare a month's statements",
    reply: Runs,
    status: 201,
  })
  async run(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @ValidBody(NewTradeRun) { month, participant }: NewTradeRun,
  ): Promise<Runs> {
    return { jobs: await this.runs.run(write, caller, month, participant) };
  }
}
