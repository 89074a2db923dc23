import { Module } from '@nestjs/common';
import { TradesModule } from '../trades/trades.module';
import { StatementsController } from './statements.controller';
import { StatementsService } from './statements.service';

@Module({
  imports: [TradesModule],
  controllers: [StatementsController],
  providers: [StatementsService],
})
export class StatementsModule {}
