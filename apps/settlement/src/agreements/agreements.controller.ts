import { Controller, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { firstOfMonthFaults, organisationOfOwner } from '#domain';
import { Caller, Calling, Clock, Draft, DraftBody, Endpoint, findLink } from '#platform';
import { InWrite, linkFactsOn, pageShape } from '#platform';
import { ValidQuery, Write, type Page } from '#platform';
import { STAFF_AND_OWNERS } from '../back-office';
import { LinkQuery } from '../declarations/declaration.dto';
import { agreementFaults } from './agreement-rules';
import { Agreement, AgreementTerms } from './agreement.dto';
import { AgreementRecord } from './agreement.entity';
import { listDatedTerms, saveDatedTerms } from './dated-terms';

@ApiTags('NTC')
@Controller('v1/settlement/agreements')
export class AgreementsController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  @Get()
  @Endpoint({
    roles: STAFF_AND_OWNERS,
    summary: 'Every version of each agreement, newest first',
    reply: pageShape(Agreement),
  })
  list(
    @Calling() caller: Caller,
    @ValidQuery(LinkQuery) query: LinkQuery,
  ): Promise<Page<Agreement>> {
    return listDatedTerms<AgreementTerms>(this.database.manager, AgreementRecord, caller, query);
  }

  @Put(':interconnector/:validFrom')
  @Endpoint({ roles: ['admin'], summary: "Set a link's terms from a date", reply: Agreement })
  async save(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('interconnector') interconnector: string,
    @Param('validFrom') validFrom: string,
    @DraftBody(AgreementTerms) draft: Draft<AgreementTerms>,
  ): Promise<Agreement> {
    const { manager } = write;
    await findLink(manager, interconnector);
    const dateFaults = firstOfMonthFaults('validFrom', validFrom);
    const factsOn = dateFaults.length === 0 ? validFrom : await this.clock.today(manager);
    const facts = await linkFactsOn(manager, interconnector, factsOn);
    // A field that is malformed is absent from the sound part, and must not also be called missing.
    const faults = agreementFaults(draft.sound, facts).filter(
      ({ path }) => !draft.faults.some((fault) => fault.path === path),
    );
    const terms = draft.accept([...dateFaults, ...faults]);

    const saved = await this.clock.stamp(manager, caller);
    const given = { interconnector, validFrom, terms, saved };
    const agreement = await saveDatedTerms(manager, AgreementRecord, given);
    const notice = { interconnector, validFrom, version: agreement.version };
    write.record('agreement.saved', notice, { also: organisationOfOwner(interconnector) });
    return agreement;
  }
}
