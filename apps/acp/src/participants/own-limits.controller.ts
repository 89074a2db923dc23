import { Controller, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite, Write } from '#platform';
import { OwnLimits, priceRangeFaults, type Caps } from '../settings/caps';
import { noSuchParticipant, ParticipantRecord } from './participant.entity';

function capsOf({ priceCap = null, priceFloor = null, maxVolumeMw = null }: OwnLimits): Caps {
  return { priceCap, priceFloor, maxVolumeMw };
}

/** Procurement Framework 6.18. Staff do not see these, as they say something of sealed bids. */
@ApiTags('Participants')
@Controller('v1/participants/:code/limits')
export class OwnLimitsController {
  constructor(private readonly database: DataSource) {}

  @Get()
  @Endpoint({ roles: ['participant'], summary: 'Your own limits', reply: OwnLimits })
  async read(@Calling() caller: Caller, @Param('code') code: string): Promise<Caps> {
    if (code !== caller.ownCode) throw noSuchParticipant(code);
    return capsOf(await this.database.manager.findOneByOrFail(ParticipantRecord, { code }));
  }

  @Put()
  @Endpoint({ roles: ['participant'], summary: 'Replace your own limits', reply: OwnLimits })
  async replace(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('code') code: string,
    @DraftBody(OwnLimits) draft: Draft<OwnLimits>,
  ): Promise<Caps> {
    if (code !== caller.ownCode) throw noSuchParticipant(code);
    const limits = capsOf(draft.accept(priceRangeFaults(draft.sound)));
    await write.manager.update(ParticipantRecord, { code }, limits);
    write.record('participant.limits-set', { participant: code }, { also: caller.organisation });
    return limits;
  }
}
