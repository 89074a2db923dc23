import { Module } from '@nestjs/common';
import { NtcModule } from '../ntc/ntc.module';
import { ManualLinesController } from './manual-lines.controller';
import { ManualLinesService } from './manual-lines.service';

@Module({
  imports: [NtcModule],
  controllers: [ManualLinesController],
  providers: [ManualLinesService],
})
export class ManualLinesModule {}
