import { Module } from '@nestjs/common';
import { StatementsModule } from '../statements/statements.module';
import { DisputesController } from './disputes.controller';
import { DisputesService } from './disputes.service';

@Module({
  imports: [StatementsModule],
  controllers: [DisputesController],
  providers: [DisputesService],
})
export class DisputesModule {}
