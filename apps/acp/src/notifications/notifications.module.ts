import { Module } from '@nestjs/common';
import { EcvnSettingsController } from './ecvn-settings.controller';
import { NotificationsController } from './notifications.controller';
import { NotificationsService } from './notifications.service';
import { TradeWarnings } from './trade-warnings';
import { TradeWarningsController } from './trade-warnings.controller';

@Module({
  controllers: [EcvnSettingsController, NotificationsController, TradeWarningsController],
  providers: [NotificationsService, TradeWarnings],
})
export class NotificationsModule {}
