import { Module } from '@nestjs/common';
import { AgreementsController } from '../agreements/agreements.controller';
import { CapacitySettlementModule } from '../capacity/capacity.module';
import { StatementsModule } from '../statements/statements.module';
import { NtcRunsService } from './ntc-runs.service';
import { NtcController } from './ntc.controller';

@Module({
  imports: [CapacitySettlementModule, StatementsModule],
  controllers: [AgreementsController, NtcController],
  providers: [NtcRunsService],
})
export class NtcModule {}
