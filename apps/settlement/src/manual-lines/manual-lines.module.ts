import { Module } from '@nestjs/common';
import { StatementsModule } from '../statements/statements.module';
import { TradesModule } from '../trades/trades.module';
import { ManualLinesController } from './manual-lines.controller';
import { ManualLinesService } from './manual-lines.service';

@Module({
  imports: [StatementsModule, TradesModule],
  controllers: [ManualLinesController],
  providers: [ManualLinesService],
})
export class ManualLinesModule {}
