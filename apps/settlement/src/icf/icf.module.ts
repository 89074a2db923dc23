import { Module } from '@nestjs/common';
import { StatementsModule } from '../statements/statements.module';
import { IcfController } from './icf.controller';
import { IcfService } from './icf.service';

@Module({ imports: [StatementsModule], controllers: [IcfController], providers: [IcfService] })
export class IcfModule {}
