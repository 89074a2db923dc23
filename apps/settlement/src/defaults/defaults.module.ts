import { Module } from '@nestjs/common';
import { TradesModule } from '../trades/trades.module';
import { DefaultsController } from './defaults.controller';
import { DefaultsService } from './defaults.service';

@Module({
  imports: [TradesModule],
  controllers: [DefaultsController],
  providers: [DefaultsService],
})
export class DefaultsModule {}
