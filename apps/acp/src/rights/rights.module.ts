import { Module } from '@nestjs/common';
import { Allocations } from './allocations';
import { Books } from './book/books';
import { Gatekeeper } from './gates/gatekeeper';

@Module({
  controllers: [],
  providers: [Books, Gatekeeper, Allocations],
  exports: [Allocations, Gatekeeper],
})
export class RightsModule {}
