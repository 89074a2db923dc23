import { Module } from '@nestjs/common';
import { CompletenessController } from './completeness.controller';
import { NominationsController } from './nominations.controller';
import { NominationsService } from './nominations.service';

@Module({
  controllers: [NominationsController, CompletenessController],
  providers: [NominationsService],
})
export class DeliveryModule {}
