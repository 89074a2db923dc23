import type { App } from '#platform';
import { ReturnRecord } from './allocations';
import { AgendaRecord } from './book/agenda';
import { CapabilityRecord } from './curtailment/capability.entity';
import { CurtailmentRecord } from './curtailment/curtailment.entity';
import { DayRecord } from './days/day.entity';
import { DocumentRecord } from './documents/document.entity';
import { NominationSetRecord, StandingRecord } from './nominations/nomination.entities';
import { RightsModule } from './rights.module';
import { TermsRecord } from './terms/link-terms';
import { TransferRecord } from './transfers/transfer.entity';

export { Allocations } from './allocations';
export { RightsModule } from './rights.module';
export { cetDayOf } from './terms/cet-days';
export { loadTerms, type LinkTerms } from './terms/link-terms';
export { timeframeOf, timeUnitsOf } from './terms/timetable';

export const RIGHTS: App = {
  modules: [RightsModule],
  entities: [
    TermsRecord,
    AgendaRecord,
    DayRecord,
    ReturnRecord,
    TransferRecord,
    DocumentRecord,
    NominationSetRecord,
    StandingRecord,
    CapabilityRecord,
    CurtailmentRecord,
  ],
};
