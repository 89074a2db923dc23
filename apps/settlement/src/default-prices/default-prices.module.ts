import { Module } from '@nestjs/common';
import { DefaultPricesController } from './default-prices.controller';

@Module({ controllers: [DefaultPricesController] })
export class DefaultPricesModule {}
