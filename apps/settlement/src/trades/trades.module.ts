import { Module } from '@nestjs/common';
import { TradeLedger } from './trade-ledger';

@Module({ providers: [TradeLedger], exports: [TradeLedger] })
export class TradesModule {}
