import { Module } from '@nestjs/common';
import { TradesModule } from '../trades/trades.module';
import { AppealsController } from './appeals.controller';
import { AppealsService } from './appeals.service';

@Module({ imports: [TradesModule], controllers: [AppealsController], providers: [AppealsService] })
export class AppealsModule {}
