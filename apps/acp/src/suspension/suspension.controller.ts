import { Controller, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, Calling, Endpoint, InWrite, TextField, ValidBody, Write } from '#platform';
import { Participant } from '../participants/participant.dto';
import { SuspensionService } from './suspension.service';

class NewSuspension {
  @TextField() reason!: string;
}

class Reinstatement {
  @TextField({ long: true, description: 'What was done, and its evidence' }) remedy!: string;
}

const RULE = { roles: ['admin', 'trader'], reply: Participant } as const;

@ApiTags('Participants')
@Controller('v1/participants/:code')
export class SuspensionController {
  constructor(private readonly suspensions: SuspensionService) {}

  @Post('suspension')
  @Endpoint({ ...RULE, summary: 'Stop its bids, and take them out of every live auction' })
  suspend(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('code') code: string,
    @ValidBody(NewSuspension) { reason }: NewSuspension,
  ): Promise<Participant> {
    return this.suspensions.suspend(write, caller, code, reason);
  }

  @Post('reinstatement')
  @Endpoint({ ...RULE, summary: 'End its suspension' })
  reinstate(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('code') code: string,
    @ValidBody(Reinstatement) { remedy }: Reinstatement,
  ): Promise<Participant> {
    return this.suspensions.reinstate(write, caller, code, remedy);
  }
}
