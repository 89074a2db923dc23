import { Module } from '@nestjs/common';
import { StatementsModule } from '../statements/statements.module';
import { TradeLedger } from './trade-ledger';
import { TradeRunsController } from './trade-runs.controller';
import { TradeRunsService } from './trade-runs.service';

@Module({
  imports: [StatementsModule],
  controllers: [TradeRunsController],
  providers: [TradeLedger, TradeRunsService],
  exports: [TradeLedger, TradeRunsService],
})
export class TradesModule {}
