import { Module } from '@nestjs/common';
import { Allocations } from './allocations';
import { Books } from './book/books';
import { LinkFactsWatch } from './book/link-facts-watch';
import { CapabilityController } from './curtailment/capability.controller';
import { CurtailmentsController } from './curtailment/curtailments.controller';
import { CurtailmentsService } from './curtailment/curtailments.service';
import { DaysController } from './days/days.controller';
import { DocumentsController } from './documents/documents.controller';
import { Gatekeeper } from './gates/gatekeeper';
import { LedgerController } from './ledger/ledger.controller';
import { MeteredVolumesController } from './nominations/metered-volumes.controller';
import { GateNominationsController } from './nominations/nominations.controller';
import { StandingController } from './nominations/standing.controller';
import { TermsController } from './terms/terms.controller';
import { TransfersController } from './transfers/transfers.controller';
import { TransfersService } from './transfers/transfers.service';

@Module({
  controllers: [
    TermsController,
    DaysController,
    LedgerController,
    TransfersController,
    DocumentsController,
    GateNominationsController,
    StandingController,
    MeteredVolumesController,
    CapabilityController,
    CurtailmentsController,
  ],
  providers: [
    Books,
    Gatekeeper,
    LinkFactsWatch,
    Allocations,
    TransfersService,
    CurtailmentsService,
  ],
  exports: [Allocations, Gatekeeper],
})
export class RightsModule {}
