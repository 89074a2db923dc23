import { Module } from '@nestjs/common';
import { NtcModule } from '../ntc/ntc.module';
import { StatementsModule } from '../statements/statements.module';
import { DisputesController } from './disputes.controller';
import { DisputesService } from './disputes.service';

@Module({
  imports: [NtcModule, StatementsModule],
  controllers: [DisputesController],
  providers: [DisputesService],
})
export class DisputesModule {}
