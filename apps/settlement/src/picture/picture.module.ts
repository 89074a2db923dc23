import { Module } from '@nestjs/common';
import { CapacitySettlementModule } from '../capacity/capacity.module';
import { PictureController } from './picture.controller';

@Module({ imports: [CapacitySettlementModule], controllers: [PictureController] })
export class PictureModule {}
