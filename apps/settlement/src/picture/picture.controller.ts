import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { ukDateOf } from '#domain';
import { Caller, Calling, Clock, DateField, Endpoint, ListField } from '#platform';
import { TextField, ValidQuery } from '#platform';
import { termsInForce } from '../agreements/terms-in-force';
import { assertMaySeeLink, STAFF_AND_OWNERS } from '../back-office';
import { UsesCapacityLedger } from '../capacity/capacity-ledger';
import { MonthData } from '../ntc/inputs/month-data';
import { settleMonth } from '../ntc/settle-month';
import { GatePicture, gatePicturesOf } from './day-picture';

class PictureQuery {
  @TextField({ example: 'NEMO' }) interconnector!: string;
  @DateField({ description: 'In UK time' }) day!: string;
}

class DayPicture {
  @ListField(GatePicture, { description: 'In time order' }) gates!: GatePicture[];
}

@ApiTags('NTC')
@UsesCapacityLedger()
@Controller('v1/settlement/picture')
export class PictureController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  @Get()
  @Endpoint({
    roles: STAFF_AND_OWNERS,
    summary: "A day's capability, limits and allocation, as now stored",
    reply: DayPicture,
  })
  async find(
    @Calling() caller: Caller,
    @ValidQuery(PictureQuery) { interconnector, day }: PictureQuery,
  ): Promise<DayPicture> {
    assertMaySeeLink(caller, interconnector);
    const { manager } = this.database;
    const terms = await termsInForce(manager, interconnector, day.slice(0, 7));
    const data = await MonthData.load(manager, terms, await this.clock.now(manager));
    const settled = (await settleMonth(data)).filter(({ slot }) => ukDateOf(slot.start) === day);
    return { gates: settled.flatMap(({ slot }) => gatePicturesOf(data, slot)) };
  }
}
