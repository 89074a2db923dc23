import { Module } from '@nestjs/common';
import { TradesModule } from '../trades/trades.module';
import { TradeStatementsController } from './trade-statements.controller';
import { TradeStatementsService } from './trade-statements.service';

@Module({
  imports: [TradesModule],
  controllers: [TradeStatementsController],
  providers: [TradeStatementsService],
})
export class TradeStatementsModule {}
