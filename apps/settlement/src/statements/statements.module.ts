import { Module } from '@nestjs/common';
import { StatementPreparation } from './statement-preparation';
import { StatementsController } from './statements.controller';
import { StatementsService } from './statements.service';

@Module({
  controllers: [StatementsController],
  providers: [StatementPreparation, StatementsService],
  exports: [StatementPreparation, StatementsService],
})
export class StatementsModule {}
