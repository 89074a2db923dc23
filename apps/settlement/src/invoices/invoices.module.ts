import { Module } from '@nestjs/common';
import { CalendarController } from '../calendar/calendar.controller';
import { CapacitySettlementModule } from '../capacity/capacity.module';
import { PartiesController } from '../parties/parties.controller';
import { StatementsModule } from '../statements/statements.module';
import { TradesModule } from '../trades/trades.module';
import { InvoicesController } from './invoices.controller';
import { InvoicesService } from './invoices.service';
import { IssuingService } from './issuing.service';

@Module({
  imports: [CapacitySettlementModule, StatementsModule, TradesModule],
  controllers: [CalendarController, InvoicesController, PartiesController],
  providers: [InvoicesService, IssuingService],
})
export class InvoicesModule {}
