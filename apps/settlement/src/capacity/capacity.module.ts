import { Module } from '@nestjs/common';
import { StatementsModule } from '../statements/statements.module';
import { BillingTermsController } from './billing-terms.controller';
import { CapacityLedger } from './capacity-ledger';
import { CapacityRunsService } from './capacity-runs.service';
import { CapacitySettlementController } from './capacity.controller';

@Module({
  imports: [StatementsModule],
  controllers: [BillingTermsController, CapacitySettlementController],
  providers: [CapacityLedger, CapacityRunsService],
  exports: [CapacityLedger],
})
export class CapacitySettlementModule {}
