import { Module } from '@nestjs/common';
import { OwnLimitsController } from './own-limits.controller';
import { ParticipantsController } from './participants.controller';
import { ParticipantsService } from './participants.service';

@Module({
  controllers: [ParticipantsController, OwnLimitsController],
  providers: [ParticipantsService],
})
export class ParticipantsModule {}
