import { Module } from '@nestjs/common';
import { MonthlyRuns } from './monthly-runs';
import { StatementPreparation } from './statement-preparation';
import { StatementsController } from './statements.controller';
import { StatementsService } from './statements.service';

@Module({
  controllers: [StatementsController],
  providers: [MonthlyRuns, StatementPreparation, StatementsService],
  exports: [MonthlyRuns, StatementPreparation, StatementsService],
})
export class StatementsModule {}
